using RbiPlatform.Assessment;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;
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
        var imports = ImportReader.Imports(await source.StreamAsync<Fact>(StreamId.Imports));
        var record = imports.Find(other => other.Import.Id == command.Id);
        if (record is not { Withdrawn: null, Import: var import })
        {
            return new State(record, [], null);
        }

        var id = import.Id.ToString();
        HashSet<string?> gone =
        [
            id,
            .. imports.Where(other => other.Withdrawn is not null).Select(other => other.Import.Id.ToString()),
        ];
        var touched = await source.ImportedComponentsAsync(id, import.After);
        var footprints = new List<ImportFootprint>();
        foreach (var page in touched.Chunk(HistorySourceReads.ComponentsInPage))
        {
            var streams = await source.ComponentStreamsAsync(page);
            footprints.AddRange(streams.Select(stream => ImportFootprint.Of(stream.Key, stream.Value, id, gone)));
        }

        return new State(
            record,
            footprints,
            import.Counts.SettingsChanged ? await SettingsAsync(source, import) : null
        );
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
        var facts = new List<NewFact>();
        var keptComponents = new List<string>();
        foreach (var footprint in state.Footprints)
        {
            var (undoing, isKept) = footprint.Undo(command.Reason, now.Today, stamp);
            facts.AddRange(undoing.Select(fact => NewFact.Of(footprint.Component, fact)));
            if (isKept)
            {
                keptComponents.Add(footprint.Component);
            }
        }

        var kept = new List<string>();
        if (keptComponents.Count > 0)
        {
            kept.Add(
                $"The register keeps this import's values for {Problem.List(keptComponents)} ({keptComponents.Count:N0} in all), since other readings or changes rest on them. Check them."
            );
        }

        if (state.Settings is { } settings && settings.Imported == settings.Present)
        {
            facts.Add(new NewFact(StreamId.Settings, new SettingsChanged(settings.Before, command.Reason, stamp)));
        }
        else if (state.Settings is not null)
        {
            kept.Add("The settings have been changed again since, and stay as they are. Check them.");
        }

        var readings = facts.Count(one => one.Fact is ReadingWithdrawn);
        var components = facts.Count(one => one.Fact is ComponentWithdrawn or ComponentRevised);
        var withdrawn = new ImportWithdrawn(import.Id, command.Reason, readings, components, kept, stamp);
        facts.Add(new NewFact(StreamId.Imports, withdrawn));
        return Decision.Record(facts, withdrawn);
    }

    private static async Task<SettingsSince> SettingsAsync(IHistorySource source, ImportRecorded import)
    {
        var changes = await source.FactsAsync([StreamId.Settings]);
        var since = changes
            .Where(change => change.Position > import.After)
            .Select(change => ((SettingsChanged)change.Fact).Json)
            .ToList();
        var before = await source.SettingsAsync(import.After);
        return new SettingsSince(before.Json, Imported: since[0], Present: since[^1]);
    }

    /// <param name="Record">Null if there is no such import.</param>
    /// <param name="Settings">Null unless the import changed them.</param>
    internal sealed record State(
        ImportRecord? Record,
        IReadOnlyList<ImportFootprint> Footprints,
        SettingsSince? Settings
    );

    internal sealed record SettingsSince(string Before, string Imported, string Present);
}
