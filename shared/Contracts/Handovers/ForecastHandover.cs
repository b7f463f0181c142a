using System.Text.Json;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Contracts.Handovers;

/// <summary>What Forecasting hands to DesignOptimization: every figure but the inspection dates.</summary>
/// <param name="Settings">As in <see cref="PosteriorHandover"/>.</param>
internal sealed record ForecastHandover(
    DateOnly AsOf,
    JsonElement Settings,
    CircuitSummary Summary,
    IReadOnlyList<ComponentForecastHandover> Components
);

/// <summary>A component's figures, and what its inspection date will be chosen from.</summary>
internal sealed record ComponentForecastHandover(ComponentAssessment Figures)
{
    /// <summary>The day from which the maximum interval runs.</summary>
    public DateOnly? LastSeen { get; init; }

    /// <summary>Whether that is the day of a neighbour's reading.</summary>
    public bool Inferred { get; init; }

    public MaximumIntervalHandover? Maximum { get; init; }

    /// <summary>The day on which the failure probability reaches its limit.</summary>
    public DateOnly? LimitReached { get; init; }

    public SafeguardsHandover? Safeguards { get; init; }

    public RenewalHandover? Renewal { get; init; }

    public InspectionDeferred? Deferral { get; init; }

    /// <summary>Present only where a deferral or a cost optimum must be priced.</summary>
    public BeliefHandover? Belief { get; init; }

    /// <summary>Likewise.</summary>
    public MinimumHandover? Minimum { get; init; }
}

/// <param name="Source">Who sets it, for a sentence.</param>
internal sealed record MaximumIntervalHandover(double Years, string Source);

/// <summary>A log-normal minimum wall, which is exact where <paramref name="LogSd"/> is 0.</summary>
internal sealed record MinimumHandover(double MedianMm, double LogSd, double FloorMm);

/// <summary>What the cost-optimal interval needs, besides the belief and the minimum.</summary>
internal sealed record RenewalHandover(
    DateOnly Installed,
    double NominalMm,
    double AllowanceMm,
    double InspectionCost,
    double ReplacementCost,
    double FailureCost
);

/// <summary>What the rules that no model overrides need, besides the figures.</summary>
internal sealed record SafeguardsHandover(
    double ProbabilityLimit,
    LastReading? BelowMinimum,
    DateOnly? LifeEnds,
    DateOnly? EstimateEnds,
    DateOnly? VouchedUntil,
    DateOnly? UnsettledDue
)
{
    public IReadOnlyList<NextInspection>? FieldLimits { get; init; }
}
