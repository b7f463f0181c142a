using Npgsql;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;
using RbiPlatform.Reporting.Webhooks;

namespace RbiPlatform.Reporting.Actions;

/// <summary>Sends each action, as it then stands, whenever it has a step that the receiver has not had.</summary>
internal sealed class ActionOutbox(
    NpgsqlDataSource database,
    ActionReader reader,
    ActionQueries actions,
    WebhookTarget webhook
) : IWebhookOutbox
{
    private const string Table = "reporting.action_deliveries";

    /// <summary>The end of the actions' history when nothing was last found waiting.</summary>
    private long deliveredUpTo;

    public Uri? Address => webhook.ActionsAddress;

    public LockName Lock => LockName.ActionsWebhook;

    public static Task<string?> LastErrorAsync(Sql sql, CancellationToken cancellation) =>
        sql.ValueAsync<string>($"select error from {Table} where error is not null limit 1", [], cancellation);

    public async Task<List<WebhookMessage>> WaitingAsync(int count, CancellationToken cancellation)
    {
        var position = await reader.PositionAsync(cancellation);
        if (position == deliveredUpTo)
        {
            return [];
        }

        var rows = await Sql.On(database)
            .ListAsync<Delivery>($"select id, steps, attempts from {Table}", [], cancellation);
        var sent = rows.ToDictionary(row => row.Id, row => (row.Steps, row.Attempts));
        var waiting = (await actions.ListAsync(new ActionFilter(), cancellation))
            .Where(action => action.History.Count > sent.GetValueOrDefault(action.Id).Steps)
            .OrderBy(action => sent.GetValueOrDefault(action.Id).Attempts)
            .Take(count)
            .ToList();
        deliveredUpTo = waiting.Count == 0 ? position : deliveredUpTo;
        return waiting.ConvertAll(ToMessage);
    }

    private WebhookMessage ToMessage(RepairAction action)
    {
        var body = new
        {
            type = "action-changed",
            id = $"{action.Id}/{action.History.Count}",
            action.History[^1].Recorded.At,
            action,
        };
        return new WebhookMessage(body, (error, cancellation) => Sql.On(database)
                .ExecuteAsync(
                    $"""
                    insert into {Table} as old values ($1, $2, $3, $4)
                    on conflict (id) do update set steps = greatest(old.steps, $2), attempts = old.attempts + $3, error = $4
                    """,
                    [action.Id, error is null ? action.History.Count : 0, error is null ? 0 : 1, error],
                    cancellation
                ));
    }

    private sealed record Delivery(string Id, int Steps, int Attempts);
}
