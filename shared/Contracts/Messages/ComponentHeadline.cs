using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Contracts.Messages;

/// <summary>A component's main figures. Each stage gives those that it knows, and the rest are null.</summary>
public sealed record ComponentHeadline(string Id)
{
    public LastReading? LastReading { get; init; }

    /// <summary>
    /// The expected wall on the as-of date. Before forecasting, only the robust model gives it and the rate.
    /// </summary>
    public double? ThicknessMm { get; init; }

    public double? RateMmPerYear { get; init; }

    /// <summary>At the horizon.</summary>
    public double? FailureProbability { get; init; }

    public RiskLevel? Risk { get; init; }

    public DateOnly? Due { get; init; }

    public IReadOnlyList<string>? Flags { get; init; }

    internal static ComponentHeadline Of(ComponentAssessment figures) =>
        new(figures.Id)
        {
            LastReading = figures.LastReading,
            ThicknessMm = figures.ThicknessMm?.Mean,
            RateMmPerYear = figures.RateMmPerYear?.Mean,
            FailureProbability = figures.Horizon?.FailureProbability,
            Risk = figures.Risk?.Level,
            Due = figures.NextInspection?.Date,
            Flags = figures.Flags,
        };
}
