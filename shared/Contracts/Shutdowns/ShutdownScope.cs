using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Contracts.Shutdowns;

/// <summary>The work of one shutdown.</summary>
/// <param name="Items">By equipment, and then by trade.</param>
/// <param name="LeftOut">What is called for and is not in it, the gravest first.</param>
public sealed record ShutdownScope(
    DateOnly Date,
    WorkWindow Window,
    IReadOnlyList<ScopeItem> Items,
    IReadOnlyList<AccessCost> Access,
    IReadOnlyList<ScopeItem> LeftOut
)
{
    public double Cost => Items.Sum(item => item.Cost ?? 0) + Access.Sum(access => access.Cost);
}

/// <summary>The days on which work counts for a plan, both ends included.</summary>
public sealed record WorkWindow(DateOnly From, DateOnly To)
{
    internal bool Holds(DateOnly? day) => day >= From && day <= To;
}

/// <summary>The result of <c>rbi scope</c>: what to do in each coming shutdown for one budget, and what to do on stream.</summary>
/// <param name="Budget">What the plans of past shutdowns have left of it.</param>
/// <param name="OnStream">The earliest first. The budget does not pay for it.</param>
public sealed record ScopeProposal(
    DateOnly AsOf,
    DateOnly Horizon,
    double Budget,
    IReadOnlyList<ShutdownScope> Shutdowns,
    IReadOnlyList<ScopeItem> OnStream
)
{
    public double Cost => Shutdowns.Sum(shutdown => shutdown.Cost);

    /// <summary>A budget that pays for every pin, finding and limit.</summary>
    public double BudgetForLimits { get; init; }

    /// <summary>The expected loss until the horizon, with this scope.</summary>
    public double RemainingRisk { get; init; }

    /// <summary>The same as more is spent, from nothing to all the work that is called for.</summary>
    public IReadOnlyList<BudgetPoint> Curve { get; init; } = [];
    public IReadOnlyList<string> Notes { get; init; } = [];
}

public sealed record BudgetPoint(double Cost, double RemainingRisk);

/// <summary>A shutdown's one scope: proposed while it is live, and frozen once its plan is issued.</summary>
public sealed record ShutdownStanding(ShutdownScope Scope)
{
    /// <summary>The id of the plan that froze it. Null while it is only proposed.</summary>
    public string? Plan { get; init; }

    /// <summary>What has become of each item of a frozen scope, in the same order.</summary>
    public IReadOnlyList<WorkOutcome> Outcomes { get; init; } = [];

    /// <summary>What today's proposal would add to the frozen scope. Issuing a new plan approves it.</summary>
    public IReadOnlyList<ScopeItem> Additions { get; init; } = [];

    /// <summary>The open items that it would remove.</summary>
    public IReadOnlyList<ScopeItem> Removals { get; init; } = [];

    /// <summary>A move of its date that awaits approval.</summary>
    public ShutdownMove? Move { get; init; }

    /// <summary>False while the proposal does not include the latest records yet.</summary>
    public bool Current { get; init; } = true;

    /// <param name="part">Null for all of it. Its circuit is passed over.</param>
    internal ShutdownStanding Within(PlantPart? part)
    {
        bool Holds(Place? place) => part?.Contains(place, part.Circuit ?? "") != false;
        List<ScopeItem> Of(IEnumerable<ScopeItem> items) => [.. items.Where(item => Holds(item.Place))];

        return this with
        {
            Scope = Scope with
            {
                Items = Of(Scope.Items),
                Access = [.. Scope.Access.Where(access => Holds(access.Place))],
                LeftOut = Of(Scope.LeftOut),
            },
            Outcomes = [.. Outcomes.Where((_, index) => Holds(Scope.Items[index].Place))],
            Additions = Of(Additions),
            Removals = Of(Removals),
        };
    }
}

/// <param name="Outcome">"open", "done", "bad-result", "replaced", "retired" or "cancelled".</param>
public sealed record WorkOutcome(WorkId Work, string Outcome);
