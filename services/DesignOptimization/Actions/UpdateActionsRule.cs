using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Actions;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Results;
using RbiPlatform.DesignOptimization.Deciding;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.DesignOptimization.Actions;

internal sealed class UpdateActionsRule()
    : DecisionRule<UpdateActions, UpdateActionsRule.State, ActionUpdateReport>(DecisionKind.Actions)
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

        foreach (var update in command.Updates)
        {
            Require.Name("An action's id", update.Id);
        }
    }

    public override async Task<State> LoadAsync(IDecisionSource source, UpdateActions command)
    {
        var facts = await source.ActionFactsAsync(command.Updates.Select(update => update.Id));
        var plant = await source.EquipmentAsync();
        var mayEnd = command.Updates.Where(update =>
            (update.State ?? update.Kind) is not null && facts.ContainsKey(update.Id)
        );
        var withFindings = new List<ComponentAssessment>();
        foreach (
            var id in mayEnd
                .Select(update => ((ActionOpened)facts[update.Id][0]).Request.Component)
                .Where(id => id.Length > 0)
                .Distinct()
        )
        {
            if (
                await source.ComponentAsync(id) is { } component
                && source.Model.AssessRecords(component, plant, source.Today) is { } wall
                && ActionFollowUp.NeedsOpenAction(wall)
            )
            {
                withFindings.Add(wall);
            }
        }

        return new State(
            facts,
            withFindings,
            await source.ActionsOfAsync(withFindings.Select(wall => wall.Id)),
            await source.CountActionsAsync(),
            plant
        );
    }

    public override Decision<ActionUpdateReport> Decide(State state, UpdateActions command, Occasion now)
    {
        var changed = new OrderedDictionary<string, ActionHistory>();
        var warnings = new List<string>();
        var facts = new List<NewFact>();
        foreach (var update in command.Updates)
        {
            var stream = state.Facts.GetValueOrDefault(update.Id) ?? throw ActionReader.NotFound(update.Id);
            var history = changed.GetValueOrDefault(update.Id) ?? ActionHistory.From(update.Id, stream);
            var read = update.Version is { } version
                ? ActionHistory.From(update.Id, stream.Take(Math.Max(1, version))).Action
                : null;
            if (Change(history.Action, read, update, command.IsEngineer, now.Today, warnings) is { } change)
            {
                var updated = new ActionUpdated(change, null, now.Stamp(command.By));
                facts.Add(new NewFact(StreamId.Action(update.Id), updated));
                changed[update.Id] = ActionHistory.Apply(history, update.Id, updated);
            }
        }

        var count = state.Count;
        foreach (var wall in state.WithFindings)
        {
            var actions = state
                .OfThoseWalls.Where(one => one.Action.Component == wall.Id)
                .Select(one => changed.GetValueOrDefault(one.Action.Id, one))
                .ToList();
            if (
                actions.Find(one => changed.ContainsKey(one.Action.Id))?.Action is { } ended
                && ActionFollowUp.For(wall, actions, null, now.Stamp(ActionFollowUp.Author)).Opened is { } opened
            )
            {
                var id = $"{StoredAction.Prefix}{++count}";
                facts.Add(new NewFact(StreamId.Action(id), Successor(opened, ended)));
                warnings.Add(StaysOpen(ended, id));
            }
        }

        foreach (
            var ended in changed.Values.Where(one =>
                one.Action.Closed is not null
                && (
                    DamageFollowUp.IsOpen(one, state.Plant, now.Today)
                    || ExcursionFollowUp.IsOpen(one.Action.Window, state.Plant.List.Process, now.Today)
                )
            )
        )
        {
            var before = ActionHistory.From(ended.Action.Id, state.Facts[ended.Action.Id]);
            if (before.Action.Closed is null)
            {
                var (first, id) = ((ActionOpened)state.Facts[ended.Action.Id][0], $"{StoredAction.Prefix}{++count}");
                var opened = first with
                {
                    Request = first.Request with { Due = now.Today },
                    Cause = ended.Action.Cause,
                    Recorded = now.Stamp(ActionFollowUp.Author),
                };
                facts.Add(new NewFact(StreamId.Action(id), Successor(opened, ended.Action)));
                warnings.Add(StaysOpen(ended.Action, id));
            }
        }

        return Decision.Record(
            facts,
            new ActionUpdateReport([.. changed.Values.Select(history => history.Action)], warnings)
        );
    }

    private static string StaysOpen(RepairAction ended, string successor) =>
        $"{ended.Id} is done, but the finding of '{ended.Subject}' stays open until an engineer records the outcome. {successor} asks for that.";

    /// <exception cref="RefusedException">The action was given up, and its finding would only open another.</exception>
    private static ActionOpened Successor(ActionOpened opened, RepairAction ended)
    {
        var page = ended switch
        {
            { Window: not null } => "the page of the process",
            { IsOfEquipment: true } => "the equipment's page",
            _ => "the component's page",
        };
        var remedy = ended.Window is null ? "Exclude, assess or repair the finding" : "Close the excursion";
        if (ended.State != ActionStates.Done)
        {
            throw new RefusedException(
                $"{ended.Id}: '{ended.Subject}' has an open finding, which needs an action. {remedy} on {page}. Nothing was recorded.",
                RefusalKind.Conflict
            );
        }

        var reason = $"{ended.Id} is done. Record its outcome on {page}. {opened.Request.Reason}";
        return opened with { Request = opened.Request with { Kind = ActionKinds.Assess, Reason = reason } };
    }

    private static ActionUpdate? Change(
        RepairAction action,
        RepairAction? read,
        ActionUpdate update,
        bool isEngineer,
        DateOnly today,
        List<string> warnings
    )
    {
        try
        {
            if (update.Component is { } named && !named.Equals(action.Component, StringComparison.OrdinalIgnoreCase))
            {
                throw new RefusedException(
                    $"It is for '{action.Component}', but its row names '{named}'. Check whether the sheet was sorted in part.",
                    RefusalKind.Conflict
                );
            }

            var own = read is null ? update : ActionRules.OwnChanges(update, read, action);
            return ActionRules.Change(action, own, isEngineer, today, warnings);
        }
        catch (RefusedException refusal)
        {
            throw new RefusedException($"{action.Id}: {refusal.Message} Nothing was recorded.", refusal.Kind);
        }
    }

    /// <param name="WithFindings">The walls with an open finding whose action may end.</param>
    /// <param name="Count">How many actions the plant has had.</param>
    internal sealed record State(
        Dictionary<string, List<ActionFact>> Facts,
        List<ComponentAssessment> WithFindings,
        List<ActionHistory> OfThoseWalls,
        int Count,
        PlantEquipment Plant
    );
}
