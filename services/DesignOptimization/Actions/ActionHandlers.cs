using Marten;
using Npgsql;
using RbiPlatform.Assessment.Actions;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.DesignOptimization.Actions;

internal sealed class RaiseActionHandler(
    NpgsqlDataSource database,
    DecisionStore store,
    HistoryReader history,
    TimeProvider clock
) : CommandHandler<RaiseAction, RepairAction>
{
    public override async Task<RepairAction> HandleAsync(RaiseAction command, CancellationToken cancellation)
    {
        var id = command.Request.Component ?? "";
        var component = await history.ComponentAsync(id, HistoryReader.Now, cancellation)
            ?? throw PlantHistory.NoSuchComponent(id);
        var opened = ActionRules.Raise(component, command.Request, clock.Today(), clock.Stamp(command.By));

        await using var transaction = await LockedTransaction.BeginAsync(database, LockName.Actions, cancellation);
        await using var session = store.SessionIn(transaction);
        var ids = await ActionLog.AppendAsync(session, [opened], [], cancellation);
        return await transaction.CommitWithAnswerAsync(
            ActionHistory.From(ids[0], [opened]).Action,
            ChangeTopic.Actions,
            cancellation
        );
    }
}

internal sealed class UpdateActionsHandler(NpgsqlDataSource database, DecisionStore store, TimeProvider clock)
    : CommandHandler<UpdateActions, ActionUpdateReport>
{
    private const int MostUpdates = 10_000;

    public override async Task<ActionUpdateReport> HandleAsync(UpdateActions command, CancellationToken cancellation)
    {
        if (
            command.Updates is not { Count: > 0 and <= MostUpdates }
            || command.Updates.Any(update => string.IsNullOrEmpty(update?.Id))
        )
        {
            throw new RefusedException($"Give from 1 to {MostUpdates:N0} updates, each with its action's id.");
        }

        await using var transaction = await LockedTransaction.BeginAsync(database, LockName.Actions, cancellation);
        await using var session = store.SessionIn(transaction);
        var stored = await session.LoadManyAsync<StoredAction>(
            cancellation,
            command.Updates.Select(update => StreamId.Action(update.Id).Name)
        );
        var actions = stored.ToDictionary(action => action.History.Action.Id, action => action.History);
        var warnings = new List<string>();
        var facts = new List<ActionUpdated>();
        foreach (var update in command.Updates)
        {
            var history = actions.GetValueOrDefault(update.Id) ?? throw ActionReader.NotFound(update.Id);
            if (Change(history.Action, update, command.IsEngineer, warnings) is { } change)
            {
                facts.Add(new ActionUpdated(change, null, clock.Stamp(command.By)));
                actions[update.Id] = ActionHistory.Apply(history, update.Id, facts[^1]);
            }
        }

        await ActionLog.AppendAsync(session, [], facts, cancellation);
        var report = new ActionUpdateReport(
            [.. facts.Select(fact => fact.Change.Id).Distinct().Select(id => actions[id].Action)],
            warnings
        );
        return await transaction.CommitWithAnswerAsync(report, ChangeTopic.Actions, cancellation);
    }

    private ActionUpdate? Change(RepairAction action, ActionUpdate update, bool isEngineer, List<string> warnings)
    {
        try
        {
            return ActionRules.Change(action, update, isEngineer, clock.Today(), warnings);
        }
        catch (RefusedException refusal)
        {
            throw new RefusedException($"{action.Id}: {refusal.Message} Nothing was recorded.", refusal.Kind);
        }
    }
}
