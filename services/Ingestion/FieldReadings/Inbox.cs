using System.Text;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Npgsql;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Ingestion.FieldReadings;

/// <summary>
/// Keeps batches durable while a long import holds the history, and records them, oldest first, once it has ended.
/// </summary>
internal sealed partial class Inbox(
    HistoryWriter writer,
    BatchRecorder recorder,
    FailedMessages failures,
    NpgsqlDataSource database,
    ILogger<Inbox> logger
) : BackgroundService
{
    /// <param name="accepted">The ids of its readings that will be new.</param>
    public static Task AddAsync(
        Sql sql,
        IEnumerable<SentReading> batch,
        IEnumerable<string> accepted,
        string by,
        CancellationToken cancellation
    ) =>
        sql.ExecuteAsync(
            "insert into ingestion.inbox (sender, ids, batch) values ($1, $2, $3)",
            [by, accepted.ToArray(), $"[{string.Join(',', batch.Select(sent => sent.Text))}]"],
            cancellation
        );

    /// <summary>The accepted readings that wait here under any of these ids.</summary>
    public static async Task<IEnumerable<Reading>> ReadingsAsync(
        Sql sql,
        IEnumerable<string> ids,
        CancellationToken cancellation
    )
    {
        var batches = await sql.ListAsync<Waiting>(
            "select arrival, sender, ids, batch from ingestion.inbox where ids && $1 order by arrival",
            [ids.ToArray()],
            cancellation
        );
        return batches.SelectMany(waiting => waiting.Sent.Readings.IntersectBy(waiting.Ids, reading => reading.Id));
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1));
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                while (
                    await Sql.On(database)
                        .ValueAsync<bool>("select true from ingestion.inbox limit 1", [], stoppingToken)
                )
                {
                    await RecordOldestAsync(stoppingToken);
                }
            }
            catch (Exception error) when (!stoppingToken.IsCancellationRequested)
            {
                LogWaiting(error.GetBaseException().Message);
            }
        }
    }

    private static List<SentReading> Parse(string batch) => SentReadings.Parse(Encoding.UTF8.GetBytes(batch));

    private async Task RecordOldestAsync(CancellationToken cancellation)
    {
        Waiting? oldest = null;
        try
        {
            await using var transaction = await writer.BeginAsync(cancellation);
            var taken = await transaction.Sql.ListAsync<Waiting>(
                "delete from ingestion.inbox where arrival = (select min(arrival) from ingestion.inbox) returning arrival, sender, ids, batch",
                [],
                cancellation
            );
            if (taken is [var waiting])
            {
                oldest = waiting;
                await recorder.AppendAsync(transaction, [waiting.Sent], cancellation);
                await transaction.CommitStepAsync(cancellation);
            }
        }
        catch (Exception error)
            when (oldest is { } failed && !Outage.Is(error) && !cancellation.IsCancellationRequested)
        {
            // It must not hold up the batches behind it.
            await failures.KeepAsync(
                BrokerTopology.Readings,
                error.GetBaseException().Message,
                Encoding.UTF8.GetBytes(failed.Batch)
            );
            await Sql.On(database)
                .ExecuteAsync("delete from ingestion.inbox where arrival = $1", [failed.Arrival], cancellation);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Readings that came during an import are still waiting: {Cause}")]
    private partial void LogWaiting(string cause);

    private sealed record Waiting(long Arrival, string Sender, string[] Ids, string Batch)
    {
        public SentBatch Sent => new(Parse(Batch), Sender);
    }
}
