using System.Text.Json.Serialization;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Contracts.Actions;

/// <summary>A fact in one action's stream.</summary>
public abstract record ActionFact(Stamp Recorded) : Fact(Recorded);

/// <param name="WallSince">A replacement on this day or later ends the wall that it is about.</param>
[StoredAs("action_opened")]
public sealed record ActionOpened(
    string Circuit,
    Place? Place,
    ActionRequest Request,
    DateOnly WallSince,
    ActionCause? Cause,
    Stamp Recorded
) : ActionFact(Recorded);

/// <param name="Change">Holds only what changes.</param>
/// <param name="Cause">Set where a new finding joins the action.</param>
[StoredAs("action_updated")]
public sealed record ActionUpdated(ActionUpdate Change, ActionCause? Cause, Stamp Recorded) : ActionFact(Recorded);

public sealed record ActionRequest(string Component, string Kind, DateOnly Due, string Reason)
{
    public string? Owner { get; init; }
}

/// <summary>What is left out stays as it is. An empty owner or work order removes it.</summary>
public sealed record ActionUpdate(string Id)
{
    public string? State { get; init; }

    public string? WorkOrder { get; init; }

    public string? Owner { get; init; }

    public string? Kind { get; init; }

    public DateOnly? Due { get; init; }

    /// <summary>Required to cancel, and to open a closed action again.</summary>
    public string? Note { get; init; }

    /// <summary>
    /// How many steps the action's history had when the sender read it. A value that the sender has not changed then
    /// undoes nobody's change.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Version { get; init; }

    /// <summary>The component that the sender takes the action to be for. If it is for another, the update is refused.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Component { get; init; }
}

public sealed record ActionUpdateBatch(IReadOnlyList<ActionUpdate> Updates);

/// <param name="Changed">The actions that the updates changed, as they now stand.</param>
/// <param name="Warnings">What was left as it is, and why.</param>
public sealed record ActionUpdateReport(IReadOnlyList<RepairAction> Changed, IReadOnlyList<string> Warnings);
