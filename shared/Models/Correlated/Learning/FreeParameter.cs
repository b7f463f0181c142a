using RbiPlatform.Models.Correlated.Kernels;

namespace RbiPlatform.Models.Correlated.Learning;

/// <summary>A parameter that is left to be learned, as a multiple of its default.</summary>
/// <param name="LogSd">The prior standard deviation of that multiple's logarithm.</param>
internal sealed record FreeParameter(string Name, double LogSd, Func<WallParameters, double, WallParameters> Scale)
{
    /// <summary>The multiple is of its variance, like the others.</summary>
    public static FreeParameter MeasurementSd { get; } =
        new("measurementSdMm", 1.2, (p, factor) => p with { MeasurementSdMm = p.MeasurementSdMm * Math.Sqrt(factor) });

    public static FreeParameter InitialLevelVariance { get; } =
        new("initialLevelVariance", 1.5, (p, factor) =>
            p with
            {
                InitialLevelVariance = p.InitialLevelVariance * factor,
            }
        );

    public static FreeParameter InitialRateVariance { get; } =
        new("initialRateVariance", 1.5, (p, factor) => p with { InitialRateVariance = p.InitialRateVariance * factor });

    public static FreeParameter LevelVariancePerYear { get; } =
        new("levelVariancePerYear", 1.5, (p, factor) =>
            p with
            {
                LevelVariancePerYear = p.LevelVariancePerYear * factor,
            }
        );

    public static FreeParameter RateVariancePerYear { get; } =
        new("rateVariancePerYear", 1.5, (p, factor) => p with { RateVariancePerYear = p.RateVariancePerYear * factor });

    public static FreeParameter Weight(int term) =>
        new FreeParameter($"kernel[{term}].weight", 1.5, (p, factor) =>
            Change(p, term, old => old with { Weight = old.Weight * factor })
        );

    public static FreeParameter Decay(int term) =>
        new FreeParameter($"kernel[{term}].decay", 1.5, (p, factor) =>
            Change(p, term, old => old with { Decay = old.Decay * factor })
        );

    private static WallParameters Change(WallParameters parameters, int index, Func<KernelTerm, KernelTerm> change) =>
        parameters with
        {
            Kernel = [.. parameters.Kernel.Select((term, i) => i == index ? change(term) : term)],
        };
}
