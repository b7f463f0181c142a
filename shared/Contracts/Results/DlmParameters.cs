namespace RbiPlatform.Contracts.Results;

/// <summary>The correlated model's parameters, under their names in the settings.</summary>
public sealed record DlmParameters(
    double InitialLevelVariance,
    double InitialRateVariance,
    double LevelVariancePerYear,
    double RateVariancePerYear,
    IReadOnlyList<DlmKernelTerm> Kernel
);

/// <summary>One term of a kernel: weight · exp(−decay · distance^power). In settings, a weight or a decay that is left out is learned.</summary>
public sealed record DlmKernelTerm
{
    /// <summary>The register column along which distance is measured. Without one, the term is constant.</summary>
    public string? Coordinate { get; init; }

    /// <summary>The register column that names groups. The term is zero between groups; <c>component</c> makes each location its own.</summary>
    public string? Within { get; init; }

    public double? Weight { get; init; }

    public double? Decay { get; init; }

    /// <summary>Above 0 and at most 2, or at most 1 with a period. Default 1.</summary>
    public double? Power { get; init; }

    /// <summary>The length at which the coordinate wraps.</summary>
    public double? Period { get; init; }
}

/// <summary>A variance, and the doubt about it.</summary>
/// <param name="Variance">Null unless it was adjusted by variance learning.</param>
/// <param name="Differences">The number of second differences that it was adjusted by.</param>
public sealed record LearnedVariance(double Mean, double? Variance, int Differences);
