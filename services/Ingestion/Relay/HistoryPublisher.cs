using Npgsql;
using Polly;
using Polly.Retry;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Intake.Readings;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Ingestion.Relay;

/// <summary>Tells the other services what history has gained. While the broker or the database is away, it waits.</summary>
internal sealed class HistoryPublisher(Publisher bus, NpgsqlDataSource database, HistoryReader history)
{
    /// <summary>JSON may spend six bytes on a character, and a message must stay under 1 MB.</summary>
    private const int CharactersInPage = 150_000;

    private static readonly ResiliencePipeline RetryPolicy = new ResiliencePipelineBuilder()
        .AddRetry(
            new RetryStrategyOptions
            {
                ShouldHandle = new PredicateBuilder().Handle<Exception>(Outage.Is),
                MaxRetryAttempts = int.MaxValue,
                Delay = TimeSpan.FromSeconds(1),
            }
        )
        .Build();

    public async Task<List<TracedFact>> FactsAsync(long after, long upTo, CancellationToken cancellation) =>
        await RetryPolicy.ExecuteAsync(
            async token => await EventTable.TracedAsync(Sql.On(database), after, upTo, token),
            cancellation
        );

    /// <summary>Returns the circuits that the readings belong to.</summary>
    public async Task<IEnumerable<string>> ReadingsAsync(
        IReadOnlyList<Reading> readings,
        long position,
        CancellationToken cancellation
    )
    {
        var circuits = (
            await RetryPolicy.ExecuteAsync(
                async token =>
                    await Sql.On(database)
                        .ListAsync(
                            "select id, circuit from ingestion.components where id = any($1)",
                            [readings.Select(reading => reading.Component).Distinct().ToArray()],
                            row => (row.GetString(0), row.GetString(1)),
                            token
                        ),
                cancellation
            )
        ).ToDictionary();

        // A component that is missing has been withdrawn since, with its readings.
        var byCircuit = readings
            .Where(reading => circuits.ContainsKey(reading.Component))
            .GroupBy(reading => circuits[reading.Component])
            .ToList();
        await bus.PublishAllAsync(
            byCircuit.SelectMany(circuit =>
                Pages(circuit).Select(page => new MeasurementRecorded(circuit.Key, position, page))
            ),
            cancellation
        );
        return byCircuit.Select(circuit => circuit.Key);
    }

    /// <summary>Announces every subject last touched in a range of positions, but for circuits that readings have announced.</summary>
    public async Task ChangesAsync(
        long after,
        long upTo,
        IReadOnlySet<string> announced,
        CancellationToken cancellation
    )
    {
        var subjects = await RetryPolicy.ExecuteAsync(
            async token => await history.RecomputeKeysAsync(after, upTo, token),
            cancellation
        );
        await RecomputeKeysAsync(
            subjects.Where(subject => subject.Kind != StreamKind.Circuit || !announced.Contains(subject.Key)),
            cancellation
        );
    }

    public Task EverythingAsync(CancellationToken cancellation) =>
        ChangesAsync(0, HistoryReader.Now, new HashSet<string>(), cancellation);

    public Task RecomputeKeysAsync(IEnumerable<RecomputeKey> subjects, CancellationToken cancellation) =>
        bus.PublishAllAsync(
            subjects.Select<RecomputeKey, object>(subject =>
                subject.Kind == StreamKind.Circuit
                    ? new CircuitChanged(subject.Key, subject.Position)
                    : new RecordChanged(subject.Kind.Name, subject.Key, subject.Position)
            ),
            cancellation
        );

    private static IEnumerable<List<Reading>> Pages(IEnumerable<Reading> readings)
    {
        var page = new List<Reading>();
        var characters = 0;
        foreach (var reading in readings)
        {
            page.Add(reading);
            characters +=
                30
                + reading.Id.Length
                + reading.Component.Length
                + ReadingColumns.Details.Sum(field => (field.Get(reading) as string)?.Length ?? 0);
            if (characters > CharactersInPage)
            {
                yield return page;
                page = [];
                characters = 0;
            }
        }

        if (page.Count > 0)
        {
            yield return page;
        }
    }
}
