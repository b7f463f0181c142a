using RbiPlatform.Contracts;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;
using RbiPlatform.ServiceDefaults.Hosting;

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

    public required Stamp Stamp { get; init; }

    /// <param name="batches">Each is judged as if it came alone, so they must share no component and no id.</param>
    /// <param name="promised">Readings that count as stored, although they are not in history yet.</param>
    public static async Task<List<BatchVerdict>> OfAsync(
        Sql sql,
        IReadOnlyList<SentBatch> batches,
        IEnumerable<Reading> promised,
        TimeProvider clock,
        CancellationToken cancellation
    )
    {
        List<Reading> readings = [.. batches.SelectMany(batch => batch.Readings)];
        var validator = await ReadingValidator.LoadAsync(sql, readings, clock.Today(), cancellation);
        var stored = await HistoryIndex.ReadingsAsync(sql, readings.Select(reading => reading.Id), cancellation);
        var isWaiting = await Quarantine.StatesAsync(
            sql,
            [.. batches.SelectMany(batch => batch.Entries)],
            cancellation
        );
        foreach (var reading in promised)
        {
            stored.TryAdd(reading.Id, reading);
        }

        return [.. batches.Select(batch => Of(batch, validator, stored, isWaiting, clock.Stamp(batch.By)))];
    }

    public BatchReceipt Receipt(long position) =>
        new(position, New.Count, count - New.Count - heldBack.Count, heldBack);

    /// <param name="isWaiting">For each known entry of the quarantine.</param>
    private static BatchVerdict Of(
        SentBatch batch,
        ReadingValidator validator,
        Dictionary<string, Reading> stored,
        Dictionary<string, bool> isWaiting,
        Stamp stamp
    )
    {
        var verdict = new BatchVerdict { count = batch.Sent.Count, Stamp = stamp };
        foreach (var (index, sent) in batch.Sent.Index())
        {
            var reading = batch.Readings[index];
            var entry = batch.Entries[index];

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
}
