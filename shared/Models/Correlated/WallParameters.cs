using RbiPlatform.Models.Correlated.Kernels;

namespace RbiPlatform.Models.Correlated;

/// <summary>The variances of a <see cref="WallModel"/>, in mm and years. Each but the reading error is multiplied by the kernel.</summary>
internal sealed record WallParameters
{
    public required double MeasurementSdMm { get; init; }

    public required double InitialLevelVariance { get; init; }

    public required double InitialRateVariance { get; init; }

    public required double LevelVariancePerYear { get; init; }

    public required double RateVariancePerYear { get; init; }

    public required IReadOnlyList<KernelTerm> Kernel { get; init; }

    /// <summary>The correlation between the errors of one day's readings. Empty when they are independent.</summary>
    public IReadOnlyList<KernelTerm> ErrorKernel { get; init; } = [];

    public IReadOnlyList<Intervention> Interventions { get; init; } = [];
}

/// <summary>A known change in conditions, such as a new feed or an upset, that strikes every location installed before it.</summary>
/// <param name="RateChangeMmPerYear">The expected rise in wall loss.</param>
/// <param name="RateVariance">The doubt about that rise.</param>
/// <param name="LevelVariance">The doubt about wall lost at once.</param>
internal readonly record struct Intervention(
    double Time,
    double RateChangeMmPerYear,
    double RateVariance,
    double LevelVariance
);
