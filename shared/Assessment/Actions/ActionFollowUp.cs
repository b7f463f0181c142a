using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Plant;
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

    /// <summary>Keeps one action open for each finding that names no wall, and closes those whose finding has gone.</summary>
    /// <param name="actions">All that such findings have had, closed ones too.</param>
    /// <param name="ended">The note with which an action is closed.</param>
    public static IEnumerable<ActionFollowUp> For(
        IEnumerable<PlacedFinding> findings,
        IEnumerable<ActionHistory> actions,
        string ended,
        DateOnly today,
        Stamp stamp
    )
    {
        static string? SubjectOf(ActionHistory history) => history.Action.Window ?? history.Action.Threat;

        var open = actions.Where(history => history.Action.Closed is null).ToList();
        var standing = new HashSet<string?>();
        foreach (var (subject, place, since, text, cause) in findings)
        {
            standing.Add(subject);
            if (open.Find(history => SubjectOf(history) == subject) is not { } action)
            {
                var request = new ActionRequest("", ActionKinds.Assess, today, text);
                yield return new ActionFollowUp(new ActionOpened("", place, request, since, cause, stamp), []);
            }
            else if (!action.Evidence.Contains(cause.Evidence))
            {
                yield return new ActionFollowUp(
                    null,
                    [new ActionUpdated(new ActionUpdate(action.Action.Id) { Note = text }, cause, stamp)]
                );
            }
        }

        foreach (var history in open.Where(history => !standing.Contains(SubjectOf(history))))
        {
            var end = new ActionUpdate(history.Action.Id) { State = ActionStates.Done, Note = ended };
            yield return new ActionFollowUp(null, [new ActionUpdated(end, null, stamp)]);
        }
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

/// <param name="Subject">The id of its threat, or of its window.</param>
internal sealed record PlacedFinding(string Subject, Place Place, DateOnly Since, string Text, ActionCause Cause);
