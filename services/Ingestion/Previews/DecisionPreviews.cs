using System.Text.Json;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Changes;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Hierarchy;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Messaging;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Previews;

internal sealed class PreviewDecisionHandler(StoredHistory history, TimeProvider clock)
    : CommandHandler<PreviewDecision, DecisionPreview>
{
    public override Task<DecisionPreview> HandleAsync(PreviewDecision command, CancellationToken cancellation) =>
        DecisionPreviews.OfAsync(history.Open(cancellation), command, Occasion.Now(clock));
}

/// <summary>Lets a command's own rule decide, and assesses the circuits with and without its facts.</summary>
internal static class DecisionPreviews
{
    /// <summary>Keeps the preview of a change to a whole plant to a few seconds.</summary>
    private const int MostCircuits = 50;

    /// <summary>Keeps the answer within the size of a message.</summary>
    private const int MostEquipment = 500;

    public static async Task<DecisionPreview> OfAsync(IHistorySource source, PreviewDecision preview, Occasion now)
    {
        var rule = IngestionService
            .Module.Rules.OfType<IRule<IHistorySource>>()
            .Single(one => one.Command.Name == preview.Kind);
        var command = JsonSerializer.Deserialize(preview.Json, rule.Command, ProductJson.Stored)!;
        var facts = await rule.FactsAsync(source, (command as IDependsOnRole)?.SentBy(preview.Sender) ?? command, now);
        var added = facts
            .Where(one => one.Fact is ComponentFact)
            .ToLookup(one => one.Stream.Key, one => (ComponentFact)one.Fact);
        var streams = await source.ComponentStreamsAsync(added.Select(stream => stream.Key));
        var changed = streams.ToDictionary(
            stream => stream.Key,
            stream => ComponentHistory.From([.. stream.Value, .. added[stream.Key]])
        );
        var present = new PlantEquipment((await source.EquipmentAsync()).List, await source.SettingsAsync());
        var tried = new PlantEquipment(
            present.List.With(facts.Select(one => one.Fact).OfType<EquipmentFact>()),
            facts.Select(one => one.Fact).OfType<SettingsChanged>().LastOrDefault() is { } file
                ? source.Model.ParseSettings(file.Json)
                : present.Settings
        );
        var reach = await DecisionReach.OfAsync(source, changed, present, tried);
        var circuits = reach.Circuits;
        var before = new Dictionary<string, ComponentAssessment>();
        var after = new Dictionary<string, ComponentAssessment>();
        void Assess(CircuitHistory circuit, Dictionary<string, ComponentAssessment> walls)
        {
            foreach (
                var wall in circuit.Components.Count == 0
                    ? []
                    : source.Model.AssessOrReport(circuit, now.Today).Components
            )
            {
                walls[wall.Id] = wall;
            }
        }

        foreach (var id in circuits.Take(MostCircuits))
        {
            var circuit = await source.CircuitAsync(id);
            Assess(circuit, before);
            Assess(circuit.With(changed).Under(tried), after);
        }

        var effects = changed
            .Keys.Union(after.Keys)
            .Select(id =>
                Effect(id, changed.ContainsKey(id), before.GetValueOrDefault(id), after.GetValueOrDefault(id))
            );
        var shown = effects.Where(effect =>
            effect.IsNamed || CircuitChanges.Direction(effect.Before!, now.Today, effect.After!, now.Today) is not null
        );
        var whole = reach.EquipmentWithin(circuits.Take(MostCircuits));
        return new DecisionPreview([.. shown], Math.Max(0, circuits.Count - MostCircuits))
        {
            Equipment =
            [
                .. EquipmentChanges
                    .Between(
                        source.Model.AssessEquipment(present, before.Values, now.Today, only: whole),
                        source.Model.AssessEquipment(tried, after.Values, now.Today, only: whole)
                    )
                    .Take(MostEquipment),
            ],
        };
    }

    private static WallEffect Effect(
        string id,
        bool isNamed,
        ComponentAssessment? before,
        ComponentAssessment? after
    ) =>
        new(
            id,
            isNamed,
            before is null ? null : PlantParts.Brief(before),
            after is null ? null : PlantParts.Brief(after)
        )
        {
            Due = after?.NextInspection,
        };
}
