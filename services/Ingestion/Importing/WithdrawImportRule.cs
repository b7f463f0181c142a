using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Ingestion.Settings;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Importing;

/// <summary>Takes an import back by adding facts. Plans that were issued in between still replay.</summary>
internal sealed class WithdrawImportRule : HistoryRule<WithdrawImport, WithdrawImportRule.State, ImportWithdrawn>
{
    public override Type? Handler => null;

    public override void Check(WithdrawImport command) =>
        Require.Text("The reason for withdrawing the import", command.Reason);

    public override async Task<State> LoadAsync(IHistorySource source, WithdrawImport command)
    {
        var settings = await SettingsLog.LoadAsync(source);
        var present = await source.SettingsAsync();
        var record = settings.Imports.Find(other => other.Import.Id == command.Id);
        if (record is not { Withdrawn: null, Import: var import })
        {
            return new State(record, [], present, null);
        }

        var standing = settings.Imports.FindAll(other => other.Withdrawn is null && other != record);
        var gone = settings.Imports.Except(standing).Select(other => (string?)other.Import.Id.ToString()).ToHashSet();
        var repeats = await Repeats.LoadAsync(source, standing);
        var own = await Repeats.LoadAsync(source, [record]);
        var footprints = new List<ImportFootprint>();
        foreach (var page in (await TouchedAsync(source, import, own)).Chunk(HistorySourceReads.ComponentsInPage))
        {
            var streams = (await source.FactsAsync(page.Select(StreamId.Component))).GroupBy(stored => stored.Key);
            footprints.AddRange(
                streams.Select(stream => ImportFootprint.Of([.. stream], gone, repeats)).OfType<ImportFootprint>()
            );
        }

        var hasSettings = import.Counts.SettingsChanged || own.Settings.Count > 0;
        var json = hasSettings
            ? settings.Without((stamp, _) => stamp == import.Recorded, repeats.Settings)
            : settings.Present;
        return new State(record, footprints, present, json == settings.Present ? null : json)
        {
            Equipment = (await source.EquipmentAsync()).List,
        };
    }

    public override Decision<ImportWithdrawn> Decide(State state, WithdrawImport command, Occasion now)
    {
        var (import, earlier) = state.Record
            ?? throw new RefusedException(
                $"There is no import {command.Id}. 'rbi imports list' shows the ids.",
                RefusalKind.NotFound
            );
        if (earlier is not null)
        {
            return Decision.Record([], earlier);
        }

        var stamp = now.Stamp(command.By);
        var facts = state
            .Footprints.SelectMany(
                footprint => footprint.Undo(import.Id.ToString(), command.Reason, now.Today, stamp),
                (footprint, fact) => NewFact.Of(footprint.Component, fact)
            )
            .ToList();
        var keptComponents = state
            .Footprints.Where(footprint => footprint.KeepsRow)
            .Select(footprint => footprint.Component)
            .ToList();
        var kept = new List<string>();
        if (keptComponents.Count > 0)
        {
            kept.Add(
                $"The register keeps this import's values for {Problem.List(keptComponents)} ({keptComponents.Count:N0} in all), since other readings or changes rest on them. Check them."
            );
        }

        if (state.Settings is { } json)
        {
            var left = ValidWithout(json);
            SignOffSettings.Guard(state.Present, left, command.IsAdmin);
            facts.Add(new NewFact(StreamId.Settings, new SettingsChanged(left, command.Reason, stamp)));
        }

        var pieces = 0;
        if (state.Equipment.EntriesOf(import.Id).Any() || state.Equipment.Process.Has(import.Id))
        {
            var withdrawal = new EquipmentRecordWithdrawn(import.Id, null, command.Reason, stamp);
            facts.Add(new NewFact(StreamId.Equipment, withdrawal));
            pieces = CountEquipment(state.Equipment, withdrawal, kept);
        }

        var readings = state.Footprints.Sum(footprint => footprint.Readings.Count);
        var components = facts.Count(one => one.Fact is ComponentWithdrawn or ComponentRevised);
        var withdrawn = new ImportWithdrawn(import.Id, command.Reason, readings, components, kept, stamp)
        {
            Equipment = pieces == 0 ? null : pieces,
        };
        facts.Add(new NewFact(StreamId.Imports, withdrawn));
        return Decision.Record(facts, withdrawn);
    }

    /// <summary>Counts the pieces that the import named, and says which of those that it added stay.</summary>
    private static int CountEquipment(EquipmentList list, EquipmentRecordWithdrawn withdrawal, List<string> kept)
    {
        var left = list.With([withdrawal]);
        var named = list
            .Histories.Where(history => history.Standing.Any(entry => entry.Fact.Record == withdrawal.Record))
            .ToList();
        var staying = named
            .Where(history =>
                history.Standing.First().Fact.Record == withdrawal.Record && left.RowOf(history.Id) is not null
            )
            .Select(history => history.Id)
            .Order(StringComparer.Ordinal)
            .ToList();
        if (staying.Count > 0)
        {
            kept.Add(
                $"The equipment list keeps {Problem.List(staying)} ({staying.Count:N0} in all), with only what later records say of them. Check them."
            );
        }

        return named.Count;
    }

    /// <summary>The components to which the import brought a fact, or of which it repeated one.</summary>
    private static async Task<HashSet<string>> TouchedAsync(
        IHistorySource source,
        ImportRecorded import,
        Repeats own
    ) =>
        [
            .. await source.ImportedComponentsAsync(import.Id.ToString(), import.After),
            .. own.Rows.Keys,
            .. own.Components,
        ];

    private static string ValidWithout(string json)
    {
        try
        {
            return PlantSettings.Parse(json).Json;
        }
        catch (RefusedException refusal)
        {
            throw new RefusedException(
                $"A later change of the settings rests on this import's. Withdraw that change first. {refusal.Message}",
                RefusalKind.Conflict
            );
        }
    }

    /// <param name="Record">Null if there is no such import.</param>
    /// <param name="Settings">The file without the import. Null if that is the present one.</param>
    internal sealed record State(
        ImportRecord? Record,
        IReadOnlyList<ImportFootprint> Footprints,
        PlantSettings Present,
        string? Settings
    )
    {
        public EquipmentList Equipment { get; init; } = EquipmentList.Empty;
    }
}
