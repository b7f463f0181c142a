using RbiPlatform.Assessment.Actions;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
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
        new(await source.ComponentAsync(command.Request.Component ?? ""), await source.CountActionsAsync());

    public override Decision<RepairAction> Decide(State state, RaiseAction command, Occasion now)
    {
        var component = state.Component ?? throw PlantHistory.NoSuchComponent(command.Request.Component ?? "");
        var opened = ActionRules.Raise(component, command.Request, now.Today, now.Stamp(command.By));
        var id = $"{StoredAction.Prefix}{state.Actions + 1}";
        return Decision.Record([new NewFact(StreamId.Action(id), opened)], ActionHistory.From(id, [opened]).Action);
    }

    /// <param name="Actions">How many the plant has had.</param>
    internal sealed record State(ComponentHistory? Component, int Actions);
}

internal sealed class UpdateActionsRule()
    : DecisionRule<UpdateActions, Dictionary<string, ActionHistory>, ActionUpdateReport>(DecisionKind.Actions)
{
    private const int MostUpdates = 10_000;

    public override void Check(UpdateActions command)
    {
        if (
            command.Updates is not { Count: > 0 and <= MostUpdates }
            || command.Updates.Any(update => string.IsNullOrEmpty(update?.Id))
        )
        {
            throw new RefusedException($"Give from 1 to {MostUpdates:N0} updates, each with its action's id.");
        }
    }

    public override Task<Dictionary<string, ActionHistory>> LoadAsync(IDecisionSource source, UpdateActions command) =>
        source.ActionsAsync(command.Updates.Select(update => update.Id));

    public override Decision<ActionUpdateReport> Decide(
        Dictionary<string, ActionHistory> stored,
        UpdateActions command,
        Occasion now
    )
    {
        var changed = new OrderedDictionary<string, ActionHistory>();
        var warnings = new List<string>();
        var facts = new List<NewFact>();
        foreach (var update in command.Updates)
        {
            var history = changed.GetValueOrDefault(update.Id)
                ?? stored.GetValueOrDefault(update.Id)
                ?? throw ActionReader.NotFound(update.Id);
            if (Change(history.Action, update, command.IsEngineer, now.Today, warnings) is { } change)
            {
                var updated = new ActionUpdated(change, null, now.Stamp(command.By));
                facts.Add(new NewFact(StreamId.Action(update.Id), updated));
                changed[update.Id] = ActionHistory.Apply(history, update.Id, updated);
            }
        }

        return Decision.Record(
            facts,
            new ActionUpdateReport([.. changed.Values.Select(history => history.Action)], warnings)
        );
    }

    private static ActionUpdate? Change(
        RepairAction action,
        ActionUpdate update,
        bool isEngineer,
        DateOnly today,
        List<string> warnings
    )
    {
        try
        {
            return ActionRules.Change(action, update, isEngineer, today, warnings);
        }
        catch (RefusedException refusal)
        {
            throw new RefusedException($"{action.Id}: {refusal.Message} Nothing was recorded.", refusal.Kind);
        }
    }
}
