using RbiPlatform.Assessment.Actions;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.DesignOptimization.Deciding;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.DesignOptimization.Actions;

internal sealed class RaiseActionRule()
    : DecisionRule<RaiseAction, RaiseActionRule.State, RepairAction>(DecisionKind.Actions)
{
    public override async Task<State> LoadAsync(IDecisionSource source, RaiseAction command) =>
        new(
            await source.ComponentAsync(command.Request.Component ?? ""),
            await source.CountActionsAsync(),
            await source.ActionsOfAsync([command.Request.Component ?? ""])
        );

    public override Decision<RepairAction> Decide(State state, RaiseAction command, Occasion now)
    {
        var component = state.Component ?? throw PlantHistory.NoSuchComponent(command.Request.Component ?? "");
        var opened = ActionRules.Raise(component, command.Request, now.Today, now.Stamp(command.By));
        // A second click asks for what is open already.
        bool IsSame(RepairAction action) =>
            action.Closed is null
            && opened.Request
                == new ActionRequest(action.Component, action.Kind, action.Due, action.Reason) { Owner = action.Owner };
        if (state.OfComponent.Find(history => IsSame(history.Action)) is { } same)
        {
            return Decision.Record([], same.Action);
        }

        var id = $"{StoredAction.Prefix}{state.Actions + 1}";
        return Decision.Record([new NewFact(StreamId.Action(id), opened)], ActionHistory.From(id, [opened]).Action);
    }

    /// <param name="Actions">How many the plant has had.</param>
    internal sealed record State(ComponentHistory? Component, int Actions, List<ActionHistory> OfComponent);
}
