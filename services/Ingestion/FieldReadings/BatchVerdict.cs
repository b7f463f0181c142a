using RbiPlatform.Contracts;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;

namespace RbiPlatform.Ingestion.FieldReadings;

/// <summary>What is to become of each reading of a batch. Working it out stores nothing.</summary>
internal sealed class BatchVerdict
{
    private readonly List<HeldBack> heldBack = [];
    private int count;

    /// <summary>By id.</summary>
    public OrderedDictionary<string, Reading> New { get; } = [];

    /// <summary>Without those that are in quarantine already.</summary>
    public List<ReadingQuarantined> Quarantined { get; } = [];

    public List<WallConcern> Concerns { get; } = [];

    public static List<Reading> ReadingsOf(IEnumerable<SentReading> batch)
    {
        var ids = new DerivedIds();
        return [.. batch.Select(sent => sent.Draft.ToReading(ids))];
    }

    /// <param name="promised">Readings that count as stored, although they are not in history yet.</param>
    public static async Task<BatchVerdict> OfAsync(
        Sql sql,
        IReadOnlyList<SentReading> batch,
        IEnumerable<Reading> promised,
        DateOnly today,
        Stamp stamp,
        CancellationToken cancellation
    )
    {
        var readings = ReadingsOf(batch);
        var entries = batch.Select((sent, index) => Quarantine.EntryOf(sent, readings[index].Id)).ToList();
        var validator = await ReadingValidator.LoadAsync(sql, readings, today, cancellation);
        var stored = await HistoryIndex.ReadingsAsync(sql, readings.Select(reading => reading.Id), cancellation);
        var isWaiting = await Quarantine.StatesAsync(sql, entries, cancellation);
        foreach (var reading in promised)
        {
            stored.TryAdd(reading.Id, reading);
        }

        var verdict = new BatchVerdict { count = batch.Count };
        foreach (var (index, sent) in batch.Index())
        {
            var reading = readings[index];
            var entry = entries[index];

            // A person has released or discarded this very reading, and the app has not heard.
            if (!isWaiting.GetValueOrDefault(entry, true))
            {
                continue;
            }

            var reason = sent.Problem is { } problem
                ? QuarantineReason.BadValue(problem)
                : validator.Check(reading, stored.GetValueOrDefault(reading.Id), confirmed: false);
            if (reason is null)
            {
                if (stored.TryAdd(reading.Id, reading))
                {
                    verdict.New.Add(reading.Id, reading);
                }

                continue;
            }

            var (cause, remedy) = reason.Problem;
            verdict.heldBack.Add(new HeldBack(index, entry, reason.Kind, cause, remedy));
            if (isWaiting.TryAdd(entry, true))
            {
                var draft = sent.Problem is null ? sent.Draft with { Id = reading.Id } : sent.Draft;
                verdict.Quarantined.Add(
                    new ReadingQuarantined(entry, sent.Text, draft, reason.Kind, cause, remedy, stamp)
                );
            }
        }

        verdict.Concerns.AddRange(verdict.Quarantined.Select(validator.ConcernOf).OfType<WallConcern>());
        return verdict;
    }

    public BatchReceipt Receipt(long position) =>
        new(position, New.Count, count - New.Count - heldBack.Count, heldBack);
}
