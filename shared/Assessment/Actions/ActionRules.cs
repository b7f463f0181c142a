using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Actions;

/// <summary>Decides what people may record about an action.</summary>
internal static class ActionRules
{
    public static string Title(string kindOrState) =>
        kindOrState == ActionKinds.Widen
            ? "Widen the inspection"
            : char.ToUpperInvariant(kindOrState[0]) + kindOrState[1..].Replace('-', ' ');

    /// <exception cref="RefusedException">The request is incomplete.</exception>
    public static ActionOpened Raise(ComponentHistory component, ActionRequest request, DateOnly today, Stamp stamp)
    {
        Require.Text("The reason for the action", request.Reason);
        Require.OptionalText("The owner", request.Owner, 200);
        CheckDue(request.Due, today);
        if (component.Retired is { } retired && request.Kind != ActionKinds.Widen)
        {
            throw new RefusedException(
                $"'{component.Details.Id}' was retired on {retired.Iso()}, which would close the action at once. Withdraw the retirement first.",
                RefusalKind.Conflict
            );
        }

        var wall = ComponentLife.On(today, component).Wall;
        var since = new[]
        {
            wall.Readings.Max(recorded => (DateOnly?)recorded.Reading.Date),
            wall.Installed?.AddDays(1),
        }.Max()
            ?? DateOnly.MinValue;
        var tidy = request with
        {
            Kind = OneOf("kind", request.Kind ?? "", ActionKinds.All)!,
            Reason = request.Reason.Trim(),
            Owner = string.IsNullOrWhiteSpace(request.Owner) ? null : request.Owner.Trim(),
        };
        return new ActionOpened(component.Details.Circuit, Place.Of(component.Details), tidy, since, null, stamp);
    }

    /// <summary>What an update would change. Null if nothing.</summary>
    /// <param name="warnings">Hears of a state that is left as it is. A sheet may be older than the action's end.</param>
    /// <exception cref="RefusedException">A value is not valid, or needs an engineer.</exception>
    public static ActionUpdate? Change(
        RepairAction action,
        ActionUpdate update,
        bool isEngineer,
        DateOnly today,
        List<string> warnings
    )
    {
        static string? IfNew(string? given, string? old) => given?.Trim() == (old ?? "") ? null : given?.Trim();

        Require.OptionalText("The work order", update.WorkOrder, 100);
        Require.OptionalText("The owner", update.Owner, 200);
        Require.OptionalText("The note", update.Note);
        var note = IfNew(update.Note, null);
        var change = new ActionUpdate(action.Id)
        {
            State = IfNew(StateNamed(update.State), action.State),
            Kind = IfNew(OneOf("kind", update.Kind, ActionKinds.All), action.Kind),
            Due = update.Due == action.Due ? null : update.Due,
            WorkOrder = IfNew(update.WorkOrder, action.WorkOrder),
            Owner = IfNew(update.Owner, action.Owner),
            Note = note,
        };
        var isReopened =
            isEngineer
            && note is not null
            && update.Version == action.History.Count
            && !ActionStates.IsClosed(change.State);
        if (action.Closed is not null && change.State is not null && !isReopened)
        {
            warnings.Add(
                $"{action.Id} is {action.State} already, and stays so. An engineer can open it again on its page, with a note."
            );
            change = change with { State = null };
        }

        if (!isEngineer && change is { State: ActionStates.Cancelled } or { Kind: not null } or { Due: not null })
        {
            throw new RefusedException(
                "Only an engineer can cancel an action, or change its kind or its date. Add a note that asks for it."
            );
        }

        if (change.State == ActionStates.Cancelled)
        {
            Require.Text("The note that says why it is cancelled", note);
        }

        CheckDue(change.Due ?? today, today);
        var onlyNote = change == new ActionUpdate(action.Id) { Note = note };
        var isRepeated = note is null || action.History.Any(step => step.Text.EndsWith(note, StringComparison.Ordinal));
        return onlyNote && isRepeated ? null : change;
    }

    /// <summary>The update without the values that its sender has left as they were.</summary>
    /// <param name="read">The action as the sender saw it.</param>
    /// <exception cref="RefusedException">Someone else has given one of the changed fields another value since.</exception>
    public static ActionUpdate OwnChanges(ActionUpdate update, RepairAction read, RepairAction present)
    {
        string? Own(string field, string? given, Func<RepairAction, string?> of)
        {
            var (value, then, now) = (given?.Trim(), of(read) ?? "", of(present) ?? "");
            if (value is null || value == then)
            {
                return null;
            }

            return now == then || now == value
                ? value
                : throw new RefusedException(
                    $"You give '{value}' as its {field}, but that has been changed to '{now}' since your copy was made. Start from a fresh copy.",
                    RefusalKind.Conflict
                );
        }

        return update with
        {
            State = Own("state", StateNamed(update.State), action => action.State),
            Kind = Own("kind", update.Kind, action => action.Kind),
            WorkOrder = Own("work order", update.WorkOrder, action => action.WorkOrder),
            Owner = Own("owner", update.Owner, action => action.Owner),
            Due = Own("date", update.Due?.Iso(), action => action.Due.Iso()) is null ? null : update.Due,
        };
    }

    public static string? StateNamed(string? text) => OneOf("state", text, ActionStates.All);

    private static void CheckDue(DateOnly due, DateOnly today)
    {
        if (due < today || due > today.AddYears(30))
        {
            throw new RefusedException("Give the day by which the action is due: today or later, and within 30 years.");
        }
    }

    /// <summary>Takes "In progress" for "in-progress", as people write it in a sheet.</summary>
    private static string? OneOf(string what, string? text, string[] values)
    {
        if (text is null)
        {
            return null;
        }

        var key = text.Trim().Replace(' ', '-').Replace('_', '-');
        return values.FirstOrDefault(value => value.Equals(key, StringComparison.OrdinalIgnoreCase))
            ?? throw new RefusedException(
                $"'{text}' is not a {what} of an action. Give one of: {string.Join(", ", values)}."
            );
    }
}
