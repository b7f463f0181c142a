using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Actions;

/// <summary>What the platform records by itself when a wall's figures change.</summary>
/// <param name="Opened">A new action, if the wall needs one.</param>
internal sealed record ActionFollowUp(ActionOpened? Opened, IReadOnlyList<ActionUpdated> Updates)
{
    public const string Author = "the platform";

    /// <param name="actions">All that the wall has had, closed ones too.</param>
    /// <param name="shutdown">The next one, if any is planned for the wall.</param>
    public static ActionFollowUp For(
        ComponentAssessment wall,
        IReadOnlyList<ActionHistory> actions,
        DateOnly? shutdown,
        Stamp stamp
    )
    {
        var finding = ActionFindings.Of(wall, shutdown);
        var updates = new List<ActionUpdated>();
        var stillOpen = new List<RepairAction>();
        foreach (var history in actions.Where(history => history.Action.Closed is null))
        {
            var end = End(history, wall, finding);
            if (end is not null)
            {
                updates.Add(new ActionUpdated(end, null, stamp));
            }

            if (end?.State is null)
            {
                stillOpen.Add(history.Action);
            }
        }

        // An open finding always has an open action. A short life has had its action once someone has closed it.
        var joined = stillOpen.Find(action => action.Kind != ActionKinds.Widen);
        var isAnswered = actions.Any(history =>
            history.Evidence.Contains(finding?.Cause.Evidence) && !WasWithdrawn(history, stamp)
        );
        if (finding is null || (isAnswered && (joined is not null || !NeedsOpenAction(wall))))
        {
            return new ActionFollowUp(null, updates);
        }

        if (joined is null)
        {
            var since = new[]
            {
                wall.LastReading?.Date,
                wall.Concerns?.Max(concern => concern.Date),
                wall.Replaced?.AddDays(1),
            }.Max();
            return new ActionFollowUp(
                new ActionOpened(
                    wall.Circuit,
                    wall.Place,
                    finding.Request,
                    since ?? DateOnly.MinValue,
                    finding.Cause,
                    stamp
                ),
                updates
            );
        }

        // A date that an engineer has set stands for as long as the cause is the same.
        var isSooner = joined.Cause?.Name != finding.Cause.Name && finding.Request.Due < joined.Due;
        var addition = new ActionUpdate(joined.Id)
        {
            Due = isSooner ? finding.Request.Due : null,
            Note = finding.Request.Reason,
        };
        return new ActionFollowUp(null, [.. updates, new ActionUpdated(addition, finding.Cause, stamp)]);
    }

    /// <summary>Only a decision about the wall ends these, so closing their action opens another.</summary>
    public static bool NeedsOpenAction(ComponentAssessment wall) =>
        wall.Findings is not null || wall.Acceptance?.Doubted is not null;

    /// <summary>
    /// The platform closed it because its finding had gone. The same finding may then open another.
    /// </summary>
    private static bool WasWithdrawn(ActionHistory history, Stamp stamp) => history.Action.Closed?.By == stamp.By;

    private static ActionUpdate? End(ActionHistory history, ComponentAssessment wall, ActionFinding? finding)
    {
        const string Gone = "Its finding no longer stands.";
        var action = history.Action;
        if (action.Kind == ActionKinds.Widen)
        {
            return null;
        }

        if (wall.Replaced >= history.WallSince)
        {
            return new ActionUpdate(action.Id)
            {
                State = ActionStates.Done,
                Note = $"The wall was replaced on {wall.Replaced?.Iso()}.",
            };
        }

        if (wall.NextInspection is null)
        {
            return new ActionUpdate(action.Id) { State = ActionStates.Done, Note = "The component was retired." };
        }

        var mayStand =
            finding is not null
            || wall.ThicknessMm is null
            || wall.Flags.Contains(ComponentFlags.BelowMinimum)
            || ActionFindings.LifeEnds(wall) < action.Cause?.Shutdown;
        if (action.Cause is null || mayStand || action.History.Any(step => step.Text == Gone))
        {
            return null;
        }

        // Work that someone has taken up is theirs to end.
        var isUntouched = action is { State: ActionStates.Open, WorkOrder: null, Owner: null };
        return new ActionUpdate(action.Id) { State = isUntouched ? ActionStates.Cancelled : null, Note = Gone };
    }
}
