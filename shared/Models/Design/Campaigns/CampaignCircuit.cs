namespace RbiPlatform.Models.Design.Campaigns;

/// <summary>Walls that inform each other, as a campaign sees them: a correlated circuit, or one independent component.</summary>
/// <param name="Space">Its candidates are every wall in the first shutdown, then every wall in the second, and so on.</param>
internal sealed record CampaignCircuit(DesignSpace Space, IReadOnlyList<CampaignWall> Walls);

/// <param name="Decision">Null where there is no risk to weigh.</param>
/// <param name="WaitingCost">For each shutdown, the expected cost of failures that come from putting the decision off until then.</param>
internal sealed record CampaignWall(
    double InspectionCost,
    ReplaceOrLeave? Decision,
    double[] WaitingCost,
    bool Reachable = true
);

/// <summary>A reading that a limit or an engineer calls for, in one of a range of shutdowns.</summary>
/// <param name="EnoughVariance">Neighbours' readings discharge the duty if they bring the wall's variance down to this.</param>
internal sealed record Duty(int Circuit, int Wall, int Earliest, int Latest, double EnoughVariance = 0);

/// <param name="Value">The fall in expected loss when it was chosen, over its whole circuit.</param>
/// <param name="OwnValue">The part of that at its own wall.</param>
/// <param name="Duty">The index of the duty that called for it. Null if it was chosen for its value.</param>
internal sealed record Pick(int Circuit, int Wall, int Shutdown, double Value, double OwnValue, int? Duty);

internal enum Discharge
{
    Read,
    ByNeighbours,
    NoMoney,
    Unreachable,
}

/// <param name="Duties">What became of each, in the order given.</param>
internal sealed record CampaignPlan(
    IReadOnlyList<Pick> Picks,
    IReadOnlyList<Discharge> Duties,
    double Cost,
    double LossBefore,
    double LossAfter
)
{
    /// <summary>The parts of <see cref="LossAfter"/>: by circuit, and then by wall.</summary>
    public IReadOnlyList<double> WallLosses { get; init; } = [];

    public int Unmet => Duties.Count(duty => duty is Discharge.NoMoney or Discharge.Unreachable);
}
