using System.Diagnostics;
using System.Text.Json;
using Npgsql;
using Polly;
using Polly.Retry;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;
using RbiPlatform.ServiceDefaults.Observability;

namespace RbiPlatform.Ingestion.Relay;

/// <summary>Tells the other services what history has gained. While the broker or the database is away, it waits.</summary>
internal sealed class HistoryPublisher(Publisher bus, NpgsqlDataSource database, HistoryReader history)
{
    /// <summary>A message must stay under 1 MB, with its envelope and however its writer indents it.</summary>
    private const int BytesInPage = 400_000;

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

    private Sql Sql => Sql.On(database);

    public Task<List<TracedReading>> LoadReadingsAsync(long after, long upTo, CancellationToken cancellation) =>
        PatientlyAsync(token => EventTable.ReadingsAsync(Sql, after, upTo, token), cancellation);

    /// <summary>Each request's readings go out in its own trace. Returns the circuits that they belong to.</summary>
    public async Task<HashSet<string>> ReadingsAsync(List<TracedReading> readings, CancellationToken cancellation)
    {
        var circuitOf = await CircuitsAsync(readings.Select(one => one.Reading.Component), cancellation);

        // A component that is missing has been withdrawn since, with its readings.
        var registered = readings.Where(one => circuitOf.ContainsKey(one.Reading.Component));
        foreach (var request in registered.GroupBy(one => one.Trace))
        {
            using var activity = Continue(request.Key);
            var circuits = request.GroupBy(one => circuitOf[one.Reading.Component]);
            await bus.PublishAllAsync(circuits.SelectMany(Messages), cancellation);
        }

        return [.. circuitOf.Values];
    }

    /// <summary>Announces every subject last touched in a range of positions, but for circuits that readings have announced.</summary>
    public async Task ChangesAsync(long after, long upTo, HashSet<string> announced, CancellationToken cancellation)
    {
        var subjects = await PatientlyAsync(token => history.RecomputeKeysAsync(after, upTo, token), cancellation);
        subjects.RemoveAll(subject => subject.Kind == StreamKind.Circuit && announced.Contains(subject.Key));
        if (subjects.Count > 0)
        {
            var trace = await PatientlyAsync(token => EventTable.TraceAsync(Sql, upTo, token), cancellation);
            using var activity = Continue(trace);
            await RecomputeKeysAsync(subjects, cancellation);
        }
    }

    public Task EverythingAsync(CancellationToken cancellation) => ChangesAsync(0, HistoryReader.Now, [], cancellation);

    public Task RecomputeKeysAsync(IEnumerable<RecomputeKey> subjects, CancellationToken cancellation) =>
        bus.PublishAllAsync(
            subjects.Select<RecomputeKey, object>(subject =>
                subject.Kind == StreamKind.Circuit
                    ? new CircuitChanged(subject.Key, subject.Position)
                    : new RecordChanged(subject.Kind.Name, subject.Key, subject.Position)
            ),
            cancellation
        );

    private async Task<Dictionary<string, string>> CircuitsAsync(
        IEnumerable<string> components,
        CancellationToken cancellation
    )
    {
        var ids = components.Distinct().ToArray();
        if (ids.Length == 0)
        {
            return [];
        }

        var rows = await PatientlyAsync(
            token =>
                Sql.ListAsync<Membership>(
                    "select id, circuit from ingestion.components where id = any($1)",
                    [ids],
                    token
                ),
            cancellation
        );
        return rows.ToDictionary(row => row.Id, row => row.Circuit);
    }

    private static async Task<T> PatientlyAsync<T>(
        Func<CancellationToken, Task<T>> query,
        CancellationToken cancellation
    ) => await RetryPolicy.ExecuteAsync(async token => await query(token), cancellation);

    private static Activity? Continue(string? trace) =>
        Telemetry.Activities.StartActivity(
            "relay",
            ActivityKind.Internal,
            ActivityContext.TryParse(trace, null, out var parent) ? parent : default
        );

    private static IEnumerable<MeasurementRecorded> Messages(IGrouping<string, TracedReading> circuit)
    {
        var position = circuit.Max(one => one.Position);
        return Pages(circuit.Select(one => one.Reading))
            .Select(page => new MeasurementRecorded(circuit.Key, position, page));
    }

    public static IEnumerable<List<Reading>> Pages(IEnumerable<Reading> readings)
    {
        var page = new List<Reading>();
        var bytes = 0;
        foreach (var reading in readings)
        {
            var size = JsonSerializer.SerializeToUtf8Bytes(reading, ProductJson.Stored).Length;
            if (bytes + size > BytesInPage && page.Count > 0)
            {
                yield return page;
                (page, bytes) = ([], 0);
            }

            page.Add(reading);
            bytes += size;
        }

        if (page.Count > 0)
        {
            yield return page;
        }
    }

    private sealed record Membership(string Id, string Circuit);
}
