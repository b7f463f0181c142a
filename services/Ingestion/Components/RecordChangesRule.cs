using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Components;

internal sealed class RecordChangesRule : HistoryRule<RecordChanges, RecordChangesRule.State, Receipt>
{
    private const int MostChanges = 10_000;

    /// <summary>A new date is held against the forecast of its circuit.</summary>
    public override bool IsSlow(RecordChanges command) => command.Changes.Any(SetsDate);

    public override void Check(RecordChanges command)
    {
        if (
            command.Changes is not { Count: > 0 and <= MostChanges }
            || command.Changes.Any(change => string.IsNullOrEmpty(change?.Component))
        )
        {
            throw new RefusedException($"Give from 1 to {MostChanges:N0} changes, each with its component.");
        }
    }

    public override async Task<State> LoadAsync(IHistorySource source, RecordChanges command)
    {
        var streams = await source.ComponentStreamsAsync(command.Changes.Select(change => change.Component));
        var dated = await source.RegisterAsync(command.Changes.Where(SetsDate).Select(change => change.Component));
        var circuits = new List<CircuitHistory>();
        foreach (var id in dated.Values.Select(row => row.Circuit).Distinct())
        {
            circuits.Add(await source.CircuitAsync(id));
        }

        return new State(source.Model, streams, circuits, await source.EquipmentAsync());
    }

    public override Decision<Receipt> Decide(State state, RecordChanges command, Occasion now)
    {
        var components = state.Streams.ToDictionary(
            stream => stream.Key,
            stream => WorkingComponent.From(stream.Value, state.Equipment)
        );
        var facts = new List<NewFact>();
        var dates = new Dictionary<string, (int Index, ComponentFact Fact)>();
        foreach (var (index, change) in command.Changes.Index())
        {
            Numbered(command, index, () =>
            {
                var component = components[change.Component] ?? throw PlantHistory.NoSuchComponent(change.Component);
                if (ReadingRules.CheckChange(change, component.Life.Details) is { } problem)
                {
                    throw new RefusedException($"{problem}");
                }

                var added = ChangeRules.Apply(component, change, now.Today, now.Stamp(command.By));
                facts.AddRange(added.Select(fact => NewFact.Of(change.Component, fact)));
                if (change.Kind == ChangeKind.Defer)
                {
                    dates[change.Component] = (index, added[0]);
                }
            });
        }

        var changed = components.ToDictionary(one => one.Key, one => one.Value?.Whole());
        var walls = state.Circuits.SelectMany(circuit =>
            state.Model.AssessOrReport(circuit.With(changed), now.Today).Components
        );
        foreach (var wall in walls.Where(wall => dates.ContainsKey(wall.Id)))
        {
            Numbered(command, dates[wall.Id].Index, () => DateEffects.Require(dates[wall.Id].Fact, wall));
        }

        return Decision.Record(facts);
    }

    private static bool SetsDate(ComponentChange change) => change is { Kind: ChangeKind.Defer, Cancel: false };

    private static void Numbered(RecordChanges command, int index, Action decide)
    {
        try
        {
            decide();
        }
        catch (RefusedException refusal) when (command.Changes.Count > 1)
        {
            throw new RefusedException(
                $"Change {index + 1}: {refusal.Message} None of the changes was recorded.",
                refusal.Kind
            );
        }
    }

    /// <param name="Circuits">Of the walls that get a new date.</param>
    internal sealed record State(
        ModelVersion Model,
        Dictionary<string, List<ComponentFact>> Streams,
        List<CircuitHistory> Circuits,
        PlantEquipment Equipment
    );
}
