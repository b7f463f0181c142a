using System.Collections.Immutable;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;

namespace RbiPlatform.History.Equipment;

/// <summary>
/// Keeps the facts about equipment in memory, and folds them up to any position. Every circuit's computation asks, so
/// it costs one look at an index when there is nothing new.
/// </summary>
internal sealed class EquipmentReader(Sql sql)
{
    /// <summary>The live list, the one before it, and those of the days of a trend. They share most of their rows.</summary>
    private const int MostKept = 12;

    private readonly Lock turn = new();
    private readonly List<(int Facts, int Model, EquipmentList List)> folded = [];
    private ImmutableList<EquipmentEntry> known = [];

    /// <summary>Oldest first.</summary>
    public async Task<ImmutableList<EquipmentEntry>> FactsAsync(long position, CancellationToken cancellation)
    {
        var facts = known;
        if (!(facts.LastOrDefault()?.Position >= position))
        {
            var added = await EventTable.StreamAfterAsync(sql, StreamId.Equipment, facts.Count, cancellation);

            // Process data can be many, so what another caller has read meanwhile is not read again.
            lock (turn)
            {
                var unread = added.Skip(known.Count - facts.Count);
                known = known.AddRange(
                    unread.Select(raw => new EquipmentEntry((EquipmentFact)raw.Read(), raw.Position))
                );
                facts = known;
            }
        }

        return facts.GetRange(0, facts.FindLastIndex(fact => fact.Position <= position) + 1);
    }

    /// <summary>The same object for as long as the list is the same, and is asked for often.</summary>
    public async Task<EquipmentList> ListAsync(ModelVersion model, long position, CancellationToken cancellation)
    {
        var facts = await FactsAsync(position, cancellation);
        if (facts.Count == 0)
        {
            return EquipmentList.Empty;
        }

        lock (turn)
        {
            var start = folded
                .Where(one => one.Model == model.Number && one.Facts <= facts.Count)
                .DefaultIfEmpty((Facts: 0, Model: model.Number, List: EquipmentList.Empty))
                .MaxBy(one => one.Facts);
            var list = start.List.With(KnownTo(model, facts.GetRange(start.Facts, facts.Count - start.Facts)));
            folded.RemoveAll(one => one.Model == model.Number && one.Facts == facts.Count);
            folded.Add((facts.Count, model.Number, list));
            folded.RemoveRange(0, Math.Max(0, folded.Count - MostKept));
            return list;
        }
    }

    private static IEnumerable<EquipmentEntry> KnownTo(ModelVersion model, IEnumerable<EquipmentEntry> facts) =>
        facts
            .Select(entry => new StoredFact<Fact>(StreamId.PlantKey, entry.Position, entry.Fact))
            .KnownTo<EquipmentFact>(model)
            .Select(stored => new EquipmentEntry(stored.Fact, stored.Position));
}
