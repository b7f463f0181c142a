using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;

namespace RbiPlatform.Ingestion.Importing;

/// <summary>What some imports held without storing it, because history had it already.</summary>
internal sealed class Repeats
{
    private readonly Dictionary<string, List<Holder>> holders = [];

    /// <summary>Those of the readings and concerns.</summary>
    public HashSet<string> Components { get; } = [];

    /// <summary>By component, what each import stated, and the end of history before it.</summary>
    public Dictionary<string, List<(long Position, string Import, ComponentDetails Row)>> Rows { get; } = [];

    public List<(long Position, string Json)> Settings { get; } = [];

    public static async Task<Repeats> LoadAsync(IHistorySource source, IEnumerable<ImportRecord> imports)
    {
        var repeats = new Repeats();
        foreach (var import in imports.Select(record => record.Import).OrderBy(import => import.After))
        {
            foreach (var page in await source.StreamAsync<ImportRepeated>(StreamId.Repeats(import.Id)))
            {
                // Just after whatever came before the import, and before whatever came after.
                repeats.Add(page, import.After + 1);
            }
        }

        return repeats;
    }

    /// <summary>The first import that held a reading or a concern since it was stored. Null if none did.</summary>
    public Holder? HolderOf(string id, long storedAt) =>
        holders.GetValueOrDefault(id)?.Find(holder => holder.Position > storedAt);

    private void Add(ImportRepeated page, long position)
    {
        var import = page.Id.ToString();
        var variants = page.Variants.ToDictionary(reading => reading.Id);
        Components.UnionWith(page.Entries.Keys);
        foreach (var id in page.Entries.Values.SelectMany(ids => ids))
        {
            holders.TryAdd(id, []);
            holders[id].Add(new Holder(position, import, variants.GetValueOrDefault(id)));
        }

        foreach (var row in page.Rows)
        {
            Rows.TryAdd(row.Id, []);
            Rows[row.Id].Add((position, import, row));
        }

        if (page.Settings is { } json)
        {
            Settings.Add((position, json));
        }
    }

    /// <param name="Variant">The reading as that import has it, if its details differ.</param>
    internal sealed record Holder(long Position, string Import, Reading? Variant);
}
