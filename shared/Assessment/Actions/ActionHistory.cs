using RbiPlatform.Contracts.Actions;

namespace RbiPlatform.Assessment.Actions;

/// <summary>The state that an action's facts add up to.</summary>
/// <param name="WallSince">A replacement on this day or later closes it.</param>
/// <param name="Evidence">Of every finding that it has answered.</param>
internal sealed record ActionHistory(RepairAction Action, DateOnly WallSince, IReadOnlyList<string> Evidence)
{
    public static ActionHistory Apply(ActionHistory? history, string id, ActionFact fact) =>
        fact switch
        {
            ActionOpened opened => Open(id, opened),
            ActionUpdated updated => history!.With(updated),
            _ => throw new NotSupportedException($"This release cannot apply a {fact.GetType().Name} to an action."),
        };

    public static ActionHistory From(string id, IEnumerable<ActionFact> facts) =>
        facts.Aggregate((ActionHistory?)null, (history, fact) => Apply(history, id, fact))!;

    private static ActionHistory Open(string id, ActionOpened opened)
    {
        var (component, kind, due, reason) = opened.Request;
        var action = new RepairAction(
            id,
            component,
            opened.Circuit,
            kind,
            ActionStates.Open,
            due,
            reason,
            opened.Recorded
        )
        {
            Place = opened.Place,
            Owner = opened.Request.Owner,
            Cause = opened.Cause,
            History = [new ActionStep(opened.Recorded, $"Opened: {reason}")],
        };
        return new ActionHistory(action, opened.WallSince, opened.Cause is null ? [] : [opened.Cause.Evidence]);
    }

    private ActionHistory With(ActionUpdated updated)
    {
        static string? Changed(string? given, string? old) => given == "" ? null : given ?? old;

        var change = updated.Change;
        var action = Action with
        {
            State = change.State ?? Action.State,
            Kind = change.Kind ?? Action.Kind,
            Due = change.Due ?? Action.Due,
            Owner = Changed(change.Owner, Action.Owner),
            WorkOrder = Changed(change.WorkOrder, Action.WorkOrder),
            Cause = Action.Cause is null ? null : updated.Cause ?? Action.Cause,
            Closed = change.State switch
            {
                null => Action.Closed,
                var state when ActionStates.IsClosed(state) => updated.Recorded,
                _ => null,
            },
            History = [.. Action.History, new ActionStep(updated.Recorded, Describe(change))],
        };
        return this with
        {
            Action = action,
            Evidence = updated.Cause is null ? Evidence : [.. Evidence, updated.Cause.Evidence],
        };
    }

    private static string Describe(ActionUpdate change)
    {
        static string? Part(string name, string? value) =>
            value is null ? null : $"{name}: {(value == "" ? "none" : value)}.";

        string?[] parts =
        [
            Part("State", change.State),
            Part("Work order", change.WorkOrder),
            Part("Owner", change.Owner),
            Part("Kind", change.Kind),
            Part("Due", change.Due?.Iso()),
            change.Note,
        ];
        return string.Join(' ', parts.OfType<string>());
    }
}
