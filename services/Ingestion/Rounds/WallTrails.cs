using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Rounds;

namespace RbiPlatform.Ingestion.Rounds;

/// <summary>
/// Sorts a wall's notes and decisions by the entry that they are about. It reads each fact once, because a wall with a
/// sensor has very many.
/// </summary>
/// <param name="stream">It may grow between two questions.</param>
internal sealed class WallTrails(IReadOnlyList<ComponentFact> stream)
{
    private readonly Dictionary<string, List<ComponentFact>> byEntry = [];
    private readonly Dictionary<string, List<string>> entriesByKind = [];
    private int read;

    /// <summary>Oldest first, with the withdrawals of any of them.</summary>
    public List<ComponentFact> Of(string entry)
    {
        for (; read < stream.Count; read++)
        {
            Add(stream[read]);
        }

        return byEntry.GetValueOrDefault(entry, []);
    }

    private static List<T> ListIn<T>(Dictionary<string, List<T>> lists, string key) =>
        lists.TryGetValue(key, out var list) ? list : lists[key] = [];

    private void Add(ComponentFact fact)
    {
        var entry = fact switch
        {
            WallMeasured => null,
            FieldNoteRecorded note => note.Entry,
            ReadingWithdrawn withdrawn => withdrawn.ReadingId,
            RecordWithdrawn withdrawn => entriesByKind.GetValueOrDefault(withdrawn.Kind)?[withdrawn.Number - 1],
            _ => WorkingComponent.ReadingOf(fact),
        };
        if (entry is not null)
        {
            ListIn(byEntry, entry).Add(fact);
            ListIn(entriesByKind, StoredAsAttribute.NameOf(fact)).Add(entry);
        }
    }
}
