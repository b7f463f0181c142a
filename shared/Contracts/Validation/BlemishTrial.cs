namespace RbiPlatform.Contracts.Validation;

/// <summary>
/// The result of <c>rbi simulate --blemishes</c>: one plan for a simulated plant, held against its true walls.
/// </summary>
/// <param name="Blemishes">Their ids. None makes a clean plant.</param>
/// <param name="Frequency">What the usual share of each blemish was multiplied by.</param>
/// <param name="Walls">Those above their minimum at the last survey. Only they are scored.</param>
public sealed record BlemishTrial(
    int Seed,
    int Circuits,
    IReadOnlyList<string> Blemishes,
    double Frequency,
    int Walls,
    IReadOnlyList<PlanScore> Plans
);

/// <summary>
/// How one way of planning fared. The half-life rule has no bands or probabilities, so those are null for it.
/// </summary>
/// <param name="Id">"ours", "model-version-1" or "half-life".</param>
/// <param name="LateWalls">Walls that fell below their minimum over half a year before they were due.</param>
/// <param name="ReadingsPerYear">For 100 walls, if each is read at the interval that it was given.</param>
public sealed record PlanScore(string Id, int LateWalls, double ReadingsPerYear)
{
    /// <summary>The share of true walls inside the 90% band, five years ahead.</summary>
    public double? Coverage90 { get; init; }

    /// <summary>The share that were thinner than that band.</summary>
    public double? BelowBand { get; init; }

    /// <summary>The walls that were given a failure probability under 0.1%, five years ahead.</summary>
    public int? CalledSafe { get; init; }

    /// <summary>Those of them that fell below their minimum.</summary>
    public int? CalledSafeButFailed { get; init; }
}
