namespace RbiPlatform.Contracts.Validation;

/// <summary>Inspection policies compared on simulated plants whose true walls are known.</summary>
public sealed record PolicyTrial(
    TrialTerms Terms,
    int Years,
    int ComponentsPerCircuit,
    IReadOnlyList<PlantTrial> Plants
);

/// <summary>What a trial was asked for. The same terms and settings always give the same figures.</summary>
public sealed record TrialTerms
{
    public int Seed { get; init; } = 1;

    /// <summary>In each plant.</summary>
    public int Circuits { get; init; } = 20;

    /// <summary>Under every policy, a wall that reads this near its minimum is replaced.</summary>
    public double ReplaceWithinMm { get; init; } = 0.5;

    public double ReadingCost { get; init; } = 500;

    public double ReplacementCost { get; init; } = 10_000;

    public double YearBelowMinimumCost { get; init; } = 50_000;
}

/// <param name="ClassMaximum">Whether intervals were held to the five or ten years of the piping class.</param>
/// <param name="ReadingsRatio">Our readings over the half-life rule's, with our limit set for no more time below the minimum.</param>
/// <param name="ReadingsRatioToCode">The same, against the rule as the code has it: always with the class maximum.</param>
/// <param name="Coverage90">The share of true walls inside our 90% band five years ahead, under the default limit.</param>
/// <param name="BelowBand">The share that were thinner than that band.</param>
public sealed record PlantTrial(
    string Id,
    string Description,
    bool ClassMaximum,
    IReadOnlyList<PolicyOutcome> Policies,
    Estimate ReadingsRatio,
    Estimate ReadingsRatioToCode,
    Estimate Coverage90,
    Estimate BelowBand
);

/// <summary>One point of a policy's curve. Figures are for one component over the whole trial.</summary>
/// <param name="Policy">"fixed", "half-life" or "risk-limit".</param>
/// <param name="Dial">In that order: the interval in years, the share of the remaining life, or the probability limit.</param>
public sealed record PolicyOutcome(
    string Policy,
    double Dial,
    Estimate Readings,
    Estimate Replacements,
    Estimate YearsBelowMinimum,
    Estimate Cost
);

/// <summary>A figure and its 95% confidence interval. Null stands for one that lies beyond the strictest setting swept.</summary>
public sealed record Estimate(double? Value, double? Low, double? High);
