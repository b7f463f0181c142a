using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Numerics;
using RbiPlatform.Models.Renewal;

namespace RbiPlatform.Assessment.Forecasting;

/// <summary>The result of the second stage: every figure but the inspection dates.</summary>
internal sealed record CircuitForecast(
    DateOnly AsOf,
    CircuitSettings Settings,
    CircuitSummary Summary,
    IReadOnlyList<ComponentForecast> Components
) : ICircuitResult<CircuitForecast>
{
    int ICircuitResult<CircuitForecast>.Walls => Components.Count;

    public static CircuitForecast Merge(IReadOnlyList<CircuitForecast> oldestFirst) =>
        oldestFirst[^1] with
        {
            Components = CircuitResults.Latest(oldestFirst.SelectMany(result => result.Components), wall =>
                wall.Figures.Id
            ),
        };
}

/// <summary>A component's figures, and what its inspection date will be chosen from.</summary>
internal sealed record ComponentForecast(ComponentAssessment Figures)
{
    /// <summary>The day of the last survey that counts, or else the day on which the wall went in.</summary>
    public DateOnly? LastSeen { get; init; }

    /// <summary>Whether that is a reading of its neighbours, from which the correlated model infers this wall.</summary>
    public bool Inferred { get; init; }

    public MaximumInterval? Maximum { get; init; }

    /// <summary>The day on which the failure probability reaches its limit, or without a minimum, the probability of a hole. Null if that is more than 200 years away.</summary>
    public DateOnly? LimitReached { get; init; }

    public SafeguardBasis? Safeguards { get; init; }

    public RenewalBasis? Renewal { get; init; }

    public InspectionDeferred? Deferral { get; init; }

    /// <summary>The posterior, sent along only where a deferral must be priced.</summary>
    public Updating.WallBelief? DeferredBelief { get; init; }

    public MinimumWall? DeferredMinimum { get; init; }
}

/// <param name="Source">Who sets it, for a sentence.</param>
internal sealed record MaximumInterval(double Years, string Source);

/// <summary>What the cost-optimal interval needs.</summary>
internal sealed record RenewalBasis(
    WallBelief Belief,
    DateOnly Installed,
    double NominalMm,
    double AllowanceMm,
    MinimumWall Minimum,
    RenewalCosts Costs
);
