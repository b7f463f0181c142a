using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Contracts.Actions;

/// <summary>Work that a finding calls for, followed from its opening to its end.</summary>
/// <param name="Component">Empty, as is the circuit, for damage on the equipment that the place names, and for an excursion.</param>
/// <param name="Kind">One of <see cref="ActionKinds"/>.</param>
/// <param name="State">One of <see cref="ActionStates"/>.</param>
/// <param name="Due">The day by which it should be done.</param>
public sealed record RepairAction(
    string Id,
    string Component,
    string Circuit,
    string Kind,
    string State,
    DateOnly Due,
    string Reason,
    Stamp Opened
)
{
    public Place? Place { get; init; }

    public string? Owner { get; init; }

    /// <summary>Its number in the maintenance system.</summary>
    public string? WorkOrder { get; init; }

    /// <summary>What made the platform open it, or last raised its urgency. Null if an engineer raised it.</summary>
    public ActionCause? Cause { get; init; }

    /// <summary>Null until it is done or cancelled.</summary>
    public Stamp? Closed { get; init; }

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<ActionStep> History { get; init; } = [];

    /// <summary>The id of the window whose excursion opened it. Null for any other action.</summary>
    internal string? Window => Cause?.Name == ActionCause.Excursion ? Cause.Evidence.Split('\n')[^1] : null;

    /// <summary>Of an action for damage on equipment: the id of the threat.</summary>
    internal string? Threat => IsOfEquipment ? Cause?.Evidence.Split('\n')[^1] : null;

    internal bool IsOfEquipment => Component.Length == 0 && Window is null;

    /// <summary>The id of its component, its equipment or its window.</summary>
    internal string Subject => Window ?? (IsOfEquipment ? Place!.Equipment! : Component);
}

/// <summary>One line of an action's history.</summary>
public sealed record ActionStep(Stamp Recorded, string Text);

/// <param name="Name">"possible-hole", "crack", "below-minimum", "short-life", "damage" or "excursion".</param>
/// <param name="Evidence">Tells one finding from the next, so that each opens an action only once.</param>
public sealed record ActionCause(string Name, string Evidence)
{
    internal const string Excursion = "excursion";

    /// <summary>For a short life: the shutdown that the wall will not reach.</summary>
    public DateOnly? Shutdown { get; init; }
}

public sealed record ActionList(IReadOnlyList<RepairAction> Actions);

public static class ActionKinds
{
    public const string Recheck = "recheck";
    public const string Widen = "widen";
    public const string Assess = "assess";
    public const string Repair = "repair";
    public const string Replace = "replace";
    public const string Derate = "derate";

    internal static readonly string[] All = [Recheck, Widen, Assess, Repair, Replace, Derate];
}

public static class ActionStates
{
    public const string Open = "open";
    public const string Planned = "planned";
    public const string InProgress = "in-progress";
    public const string Done = "done";
    public const string Cancelled = "cancelled";

    internal static readonly string[] All = [Open, Planned, InProgress, Done, Cancelled];

    internal static bool IsClosed(string? state) => state is Done or Cancelled;
}
