namespace RbiPlatform.Contracts.Results;

/// <summary>What a component's charts are drawn from.</summary>
/// <param name="Readings">Each beside the forecast that was made without it.</param>
/// <param name="Forecast">From the last evidence to well past the horizon.</param>
public sealed record ComponentOutlook(
    string Id,
    IReadOnlyList<ScoredReading> Readings,
    IReadOnlyList<ForecastPoint> Forecast
)
{
    /// <summary>When the present wall went in.</summary>
    public DateOnly? Installed { get; init; }

    public double? NominalMm { get; init; }

    public IReadOnlyList<RateDensity> RateDensities { get; init; } = [];

    /// <summary>For the gamma model.</summary>
    public RateComparison? Rates { get; init; }

    public IntervalStudy? Interval { get; init; }

    /// <summary>What the cost curve would need, where there is none.</summary>
    public string? IntervalNeeds { get; init; }
}

public sealed record ForecastPoint(DateOnly Date, Band ThicknessMm, double? FailureProbability);

/// <param name="Prior">Null for the correlated model, whose prior is the whole circuit's.</param>
public sealed record RateDensity(double RateMmPerYear, double? Prior, double Posterior);
