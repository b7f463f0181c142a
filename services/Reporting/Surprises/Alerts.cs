using System.Text.Json;
using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.History;

namespace RbiPlatform.Reporting.Surprises;

/// <param name="Number">Rises with each alert.</param>
/// <param name="Undelivered">Whether the webhook has yet to take it.</param>
/// <param name="Error">What the last attempt at delivery met.</param>
internal sealed record Alert(
    long Number,
    DateTimeOffset At,
    SurpriseDetected Surprise,
    bool Undelivered,
    string? Error
);

/// <summary>The log of alerts, which is also the webhook's outbox.</summary>
internal sealed class Alerts(NpgsqlDataSource database, WebhookTarget webhook)
{
    public const string Table = "reporting.alerts";

    /// <summary>An alert that is repeated is kept once.</summary>
    public async Task AddAsync(SurpriseDetected surprise, CancellationToken cancellation)
    {
        await using var transaction = await LockedTransaction.BeginAsync(database, LockName.Alerts, cancellation);
        await transaction.Sql.ExecuteAsync(
            $"insert into {Table} (id, body, undelivered) values ($1, $2, $3) on conflict do nothing",
            [surprise.Id, JsonSerializer.Serialize(surprise, ProductJson.Stored), webhook.Address is not null],
            cancellation
        );
        await transaction.CommitAndNotifyAsync(ChangeTopic.Alerts, cancellation);
    }

    public Task<List<Alert>> LatestAsync(int count, CancellationToken cancellation) =>
        ListAsync("order by number desc limit $1", count, cancellation);

    /// <summary>Those that have failed least come first, so that one which the receiver refuses holds up no other.</summary>
    public Task<List<Alert>> UndeliveredAsync(int count, CancellationToken cancellation) =>
        ListAsync("where undelivered order by attempts, number limit $1", count, cancellation);

    /// <param name="error">Null if it was delivered.</param>
    public Task RecordAttemptAsync(long number, string? error, CancellationToken cancellation) =>
        Sql.On(database)
            .ExecuteAsync(
                $"update {Table} set undelivered = $2::text is not null, attempts = attempts + 1, error = $2 where number = $1",
                [number, error],
                cancellation
            );

    private Task<List<Alert>> ListAsync(string rest, int count, CancellationToken cancellation) =>
        Sql.On(database)
            .ListAsync(
                $"select number, at, body, undelivered, error from {Table} {rest}",
                [count],
                row => new Alert(
                    row.GetInt64(0),
                    row.GetFieldValue<DateTimeOffset>(1),
                    JsonSerializer.Deserialize<SurpriseDetected>(row.GetString(2), ProductJson.Stored)!,
                    row.GetBoolean(3),
                    row.IsDBNull(4) ? null : row.GetString(4)
                ),
                cancellation
            );
}
