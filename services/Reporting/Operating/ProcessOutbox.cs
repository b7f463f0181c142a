using Npgsql;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.History;
using RbiPlatform.Reporting.Webhooks;

namespace RbiPlatform.Reporting.Operating;

/// <summary>Tells the alerts' receiver once of each open excursion, and of each tag that has gone silent or flat.</summary>
internal sealed class ProcessOutbox(
    NpgsqlDataSource database,
    ProcessQueries queries,
    WebhookTarget webhook,
    TimeProvider clock
) : IWebhookOutbox
{
    private const string Table = "reporting.process_deliveries";

    public Uri? Address => webhook.Address;
    public LockName Lock => LockName.ProcessWebhook;

    public async Task<List<WebhookMessage>> WaitingAsync(int count, CancellationToken cancellation)
    {
        var report = await queries.ReportAsync(null, cancellation);
        var at = clock.GetUtcNow();
        var excursions = report
            .Excursions.Where(excursion => excursion.IsOpen)
            .Select(excursion =>
                (
                    excursion.Id,
                    Body: (object)
                        new
                        {
                            type = "excursion",
                            id = excursion.Id,
                            at,
                            excursion,
                        }
                )
            );
        var blind =
            from tag in report.Windows
            where tag.State is TagStates.Silent or TagStates.Flat
            let id = $"{tag.Window.Tag} {tag.State} from {tag.Gaps.Last(gap => gap.Cause == tag.State).From:O}"
            select (
                Id: id,
                Body: (object)
                    new
                    {
                        type = "tag-blind",
                        id,
                        at,
                        tag,
                    }
            );
        var alerts = excursions.Concat(blind).DistinctBy(alert => alert.Id).ToList();
        if (alerts is [])
        {
            return [];
        }

        var rows = await Sql.On(database)
            .ListAsync<Delivery>(
                $"select id, delivered, attempts from {Table} where id = any($1)",
                [alerts.Select(alert => alert.Id).ToArray()],
                cancellation
            );
        var sent = rows.ToDictionary(row => row.Id);
        return
        [
            .. alerts
                .Where(alert => sent.GetValueOrDefault(alert.Id)?.Delivered != true)
                .OrderBy(alert => sent.GetValueOrDefault(alert.Id)?.Attempts ?? 0)
                .Take(count)
                .Select(alert => new WebhookMessage(alert.Body, (error, token) =>
                    RecordAttemptAsync(alert.Id, error, token)
                )),
        ];
    }

    private Task<int> RecordAttemptAsync(string id, string? error, CancellationToken cancellation) =>
        Sql.On(database)
            .ExecuteAsync(
                $"""
                insert into {Table} as old values ($1, $2::text is null, 1, $2)
                on conflict (id) do update set delivered = $2::text is null, attempts = old.attempts + 1, error = $2
                """,
                [id, error],
                cancellation
            );

    private sealed record Delivery(string Id, bool Delivered, int Attempts);
}
