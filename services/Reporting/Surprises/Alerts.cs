using System.Text.Json;
using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.Contracts.Results;
using RbiPlatform.History;
using RbiPlatform.Reporting.Webhooks;

namespace RbiPlatform.Reporting.Surprises;

/// <param name="Number">Rises with each alert.</param>
/// <param name="Undelivered">Whether the webhook has yet to take it.</param>
/// <param name="Error">What the last attempt at delivery met.</param>
internal sealed record Alert(long Number, DateTimeOffset At, SurpriseDetected Surprise, bool Undelivered, string? Error)
{
    /// <summary>When the live plan first stopped showing it as open. Null while it is open.</summary>
    public DateTimeOffset? Resolved { get; init; }
}

/// <summary>The log of alerts, which is also the webhook's outbox.</summary>
internal sealed class Alerts(NpgsqlDataSource database, WebhookTarget webhook)
{
    public const string Table = "reporting.alerts";

    private const string IsLatestAndUnconfirmed = """
        exists (
          select from unnest($4::text[], $5::date[], $6::float8[]) as latest (wall, day, mm)
          where wall = component and day = (body::jsonb #>> '{reading,date}')::date
            and mm <= (body::jsonb #>> '{reading,thicknessMm}')::float8 and body::jsonb #>> '{reading,id}' <> all($7)
        )
        """;

    /// <summary>An alert that is repeated is kept once.</summary>
    public async Task AddAsync(SurpriseDetected surprise, CancellationToken cancellation)
    {
        await using var transaction = await LockedTransaction.BeginAsync(database, LockName.Alerts, cancellation);
        await transaction.Sql.ExecuteAsync(
            $"insert into {Table} (id, body, undelivered, component) values ($1, $2, $3, $4) on conflict do nothing",
            [
                surprise.Id,
                JsonSerializer.Serialize(surprise, ProductJson.Stored),
                webhook.Address is not null,
                surprise.Component,
            ],
            cancellation
        );
        await transaction.CommitAndNotifyAsync(ChangeTopic.Alerts, cancellation);
    }

    /// <summary>Marks the alerts of a circuit's walls as open or resolved, as their latest figures have it.</summary>
    /// <param name="former">The walls that the circuit had before.</param>
    public static void Resolve(
        LockedTransaction transaction,
        IEnumerable<string> former,
        IReadOnlyList<ComponentAssessment> walls
    )
    {
        var open = walls.SelectMany(wall =>
            wall.Surprises.Select(reading => $"{reading.Id}/{reading.ThicknessMm}")
                .Concat(wall.Concerns?.Select(concern => concern.Id) ?? [])
        );
        // A thinner recheck takes the first reading's place as the surprise, and must not resolve its alert.
        var stillThin = walls.Where(wall =>
            wall.Flags.Contains(ComponentFlags.SurpriseThin) || wall.Findings is not null
        );

        // The neighbours' bad news can explain a thin reading, but only news of the wall itself resolves its alert.
        var read = walls.Where(wall => wall is { LastReading: not null, NextInspection: not null }).ToList();
        transaction.WriteAtCommit(
            $"""
            update {Table} set resolved = case when id = any($2) then null else now() end
            where component = any($1) and (resolved is null) <> (id = any($2))
              and not (
                resolved is null and body::jsonb -> 'reading' ->> 'surprise' = 'thin' and body::jsonb -> 'concern' is null
                and (component = any($3) or {IsLatestAndUnconfirmed})
              )
            """,
            [
                former.Union(walls.Select(wall => wall.Id)).ToArray(),
                open.ToArray(),
                stillThin.Select(wall => wall.Id).ToArray(),
                read.Select(wall => wall.Id).ToArray(),
                read.Select(wall => wall.LastReading!.Date).ToArray(),
                read.Select(wall => wall.LastReading!.ThicknessMm).ToArray(),
                walls.SelectMany(wall => wall.Confirmed ?? []).ToArray(),
            ]
        );
    }

    /// <summary>Newest first.</summary>
    public Task<List<Alert>> LatestAsync(bool onlyOpen, int skip, int count, CancellationToken cancellation) =>
        ListAsync(
            "where resolved is null or not $1 order by number desc offset $2 limit $3",
            [onlyOpen, skip, count],
            cancellation
        );

    /// <param name="query">Its order is "component", "resolved" or, by default, the order of raising.</param>
    public async Task<(List<Alert> Alerts, int Total)> PageAsync(
        bool onlyOpen,
        ListQuery query,
        CancellationToken cancellation
    )
    {
        var where = $"where {ListQuery.HoldsWords("body")} and (resolved is null or not $2)";
        var order = query.Order switch
        {
            "component" => "component",
            "resolved" => "resolved",
            _ => "number",
        };
        var rest = $"{where} order by {order} {query.Direction}, number desc offset $3 limit $4";
        return (
            await ListAsync(rest, [query.Words, onlyOpen, query.Skip, query.Take], cancellation),
            await Sql.On(database)
                .ValueAsync<int>($"select count(*)::int from {Table} {where}", [query.Words, onlyOpen], cancellation)
        );
    }

    /// <summary>Those that have failed least come first, so that one which the receiver refuses holds up no other.</summary>
    public Task<List<Alert>> UndeliveredAsync(int count, CancellationToken cancellation) =>
        ListAsync("where undelivered order by attempts, number limit $1", [count], cancellation);

    /// <param name="error">Null if it was delivered.</param>
    public Task RecordAttemptAsync(long number, string? error, CancellationToken cancellation) =>
        Sql.On(database)
            .ExecuteAsync(
                $"update {Table} set undelivered = $2::text is not null, attempts = attempts + 1, error = $2 where number = $1",
                [number, error],
                cancellation
            );

    private async Task<List<Alert>> ListAsync(string rest, object[] values, CancellationToken cancellation)
    {
        var rows = await Sql.On(database)
            .ListAsync<Row>(
                $"select number, at, body, undelivered, error, resolved from {Table} {rest}",
                values,
                cancellation
            );
        return rows.ConvertAll(row => row.ToAlert());
    }

    private sealed record Row(
        long Number,
        DateTimeOffset At,
        string Body,
        bool Undelivered,
        string? Error,
        DateTimeOffset? Resolved
    )
    {
        public Alert ToAlert() =>
            new(Number, At, JsonSerializer.Deserialize<SurpriseDetected>(Body, ProductJson.Stored)!, Undelivered, Error)
            {
                Resolved = Resolved,
            };
    }
}
