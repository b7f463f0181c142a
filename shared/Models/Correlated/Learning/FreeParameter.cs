using RbiPlatform.Models.Correlated.Kernels;

namespace RbiPlatform.Models.Correlated.Learning;

/// <summary>A parameter that is left to be learned, as a multiple of its default.</summary>
/// <param name="LogSd">The prior standard deviation of that multiple's logarithm.</param>
internal sealed record FreeParameter(string Name, double LogSd, Func<WallParameters, double, WallParameters> Scale)
{
    /// <summary>A weak prior: one standard deviation is a factor of about 4.5.</summary>
    private const double UsualLogSd = 1.5;

    /// <summary>For the variance of a reading: a factor of about 3.3.</summary>
    private const double ErrorLogSd = 1.2;

    /// <summary>The multiple is of its variance, like the others.</summary>
    public static FreeParameter MeasurementSd { get; } =
        new("measurementSdMm", ErrorLogSd, (p, factor) =>
            p with
            {
                MeasurementSdMm = p.MeasurementSdMm * Math.Sqrt(factor),
            }
        );

    public static FreeParameter InitialLevelVariance { get; } =
        new("initialLevelVariance", UsualLogSd, (p, factor) =>
            p with
            {
                InitialLevelVariance = p.InitialLevelVariance * factor,
            }
        );

    public static FreeParameter InitialRateVariance { get; } =
        new("initialRateVariance", UsualLogSd, (p, factor) =>
            p with
            {
                InitialRateVariance = p.InitialRateVariance * factor,
            }
        );

    public static FreeParameter LevelVariancePerYear { get; } =
        new("levelVariancePerYear", UsualLogSd, (p, factor) =>
            p with
            {
                LevelVariancePerYear = p.LevelVariancePerYear * factor,
            }
        );

    public static FreeParameter RateVariancePerYear { get; } =
        new("rateVariancePerYear", UsualLogSd, (p, factor) =>
            p with
            {
                RateVariancePerYear = p.RateVariancePerYear * factor,
            }
        );

    public static FreeParameter Weight(int term) =>
        new FreeParameter($"kernel[{term}].weight", UsualLogSd, (p, factor) =>
            Change(p, term, old => old with { Weight = old.Weight * factor })
        );

    public static FreeParameter Decay(int term) =>
        new FreeParameter($"kernel[{term}].decay", UsualLogSd, (p, factor) =>
            Change(p, term, old => old with { Decay = old.Decay * factor })
        );

    private static WallParameters Change(WallParameters parameters, int index, Func<KernelTerm, KernelTerm> change) =>
        parameters with
        {
            Kernel = [.. parameters.Kernel.Select((term, i) => i == index ? change(term) : term)],
        };
}
