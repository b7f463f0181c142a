using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;

namespace RbiPlatform.Ingestion.Settings;

/// <summary>Every change of the settings, from which follows what they would be without some of them.</summary>
internal sealed record SettingsLog(List<StoredFact<Fact>> Changes, List<ImportRecord> Imports)
{
    public string Present => Changes.Count == 0 ? "{}" : ((SettingsChanged)Changes[^1].Fact).Json;

    public static async Task<SettingsLog> LoadAsync(IHistorySource source) =>
        new(
            await source.FactsAsync([StreamId.Settings]),
            ImportReader.Imports(await source.StreamAsync<Fact>(StreamId.Imports))
        );

    /// <summary>Whether a change only undoes another, or is withdrawn already.</summary>
    public bool IsVoid(int index)
    {
        var change = (SettingsChanged)Changes[index].Fact;
        return change.Withdraws is not null
            || Changes.Exists(later => ((SettingsChanged)later.Fact).Withdraws == index + 1)
            || Imports.Exists(record =>
                record.Withdrawn is { } withdrawn
                && (withdrawn.Recorded == change.Recorded || record.Import.Recorded == change.Recorded)
            );
    }

    /// <summary>The file that the standing changes give. An import's file replaces all, and a person's edit only what it changed.</summary>
    /// <param name="isGone">Takes a change's stamp and its place, from 0.</param>
    public string Without(Func<Stamp, int, bool> isGone, IEnumerable<(long Position, string Json)> repeated)
    {
        var steps = repeated.Select(file => (file.Position, Redo: (Func<string, string>)(_ => file.Json))).ToList();
        var recorded = "{}";
        foreach (var (index, stored) in Changes.Index())
        {
            var (change, before) = ((SettingsChanged)stored.Fact, recorded);
            recorded = change.Json;
            if (!IsVoid(index) && !isGone(change.Recorded, index))
            {
                var isImport = Imports.Exists(record => record.Import.Recorded == change.Recorded);
                steps.Add(
                    (stored.Position, json => isImport ? change.Json : Revisions.Redo(before, change.Json, json))
                );
            }
        }

        return steps.OrderBy(step => step.Position).Aggregate("{}", (json, step) => step.Redo(json));
    }
}
