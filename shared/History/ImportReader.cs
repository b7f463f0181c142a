using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Importing;

namespace RbiPlatform.History;

/// <summary>Reads the plant's imports and saved mappings.</summary>
internal static class ImportReader
{
    /// <summary>Newest first.</summary>
    public static List<ImportRecord> Imports(List<Fact> facts)
    {
        var withdrawn = facts.OfType<ImportWithdrawn>().ToDictionary(fact => fact.Id);
        return
        [
            .. facts
                .OfType<ImportRecorded>()
                .Reverse()
                .Select(import => new ImportRecord(import, withdrawn.GetValueOrDefault(import.Id))),
        ];
    }

    public static List<MappingSaved> Mappings(List<MappingSaved> facts) =>
        [
            .. facts
                .GroupBy(saved => saved.Name, (_, versions) => versions.Last())
                .Where(saved => saved.Meanings.Count > 0)
                .OrderBy(saved => saved.Name, StringComparer.OrdinalIgnoreCase),
        ];

    public static async Task<List<ImportRecord>> ImportsAsync(
        this HistoryReader history,
        CancellationToken cancellation
    ) => Imports(await history.StreamAsync<Fact>(StreamId.Imports, HistoryReader.Now, cancellation));

    public static async Task<List<MappingSaved>> MappingsAsync(
        this HistoryReader history,
        CancellationToken cancellation
    ) => Mappings(await history.StreamAsync<MappingSaved>(StreamId.Mappings, HistoryReader.Now, cancellation));

    /// <summary>An import reports twice a second. One that has fallen silent died with its process, and stored nothing.</summary>
    public static Task<List<ImportProgress>> RunningAsync(Sql sql, CancellationToken cancellation) =>
        sql.ListAsync<ImportProgress>(
            "select id, files, stage, done, total from ingestion.running_imports where heard > now() - interval '15 seconds' order by id",
            [],
            cancellation
        );
}
