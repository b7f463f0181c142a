namespace RbiPlatform.Contracts.Results;

/// <summary>The expected cost per year of inspecting a component at each interval, counted from new.</summary>
/// <param name="FlatRange">The intervals that cost at most 2% more than the best.</param>
/// <param name="OptimalDate">The best interval after the wall went in.</param>
public sealed record IntervalStudy(
    string Component,
    int OptimalIntervalYears,
    IntervalRange FlatRange,
    DateOnly OptimalDate,
    IReadOnlyList<IntervalCost> Curve
)
{
    public double AllowanceMm { get; init; }

    /// <summary>The loss at which the wall fails, at the stated pressure and strength.</summary>
    public double MarginMm { get; init; }

    public RateComparison? Rates { get; init; }
}

public sealed record IntervalRange(int FromYears, int ToYears);

public sealed record IntervalCost(int IntervalYears, double CostPerYear);

/// <summary>The posterior rate, in mm a year, beside the alternatives that Kallen and van Noortwijk discuss.</summary>
/// <param name="PerfectReadings">The closed form, which takes the last reading and the nominal wall as exact.</param>
/// <param name="DiscreteApi">The three rates of the API prior.</param>
public sealed record RateComparison(
    Band Prior,
    Band Posterior,
    Band PerfectReadings,
    IReadOnlyList<DiscreteRate> DiscreteApi
);

public sealed record DiscreteRate(double RateMmPerYear, double Prior, double Posterior);
