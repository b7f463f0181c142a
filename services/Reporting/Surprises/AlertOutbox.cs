using RbiPlatform.History;
using RbiPlatform.Reporting.Webhooks;

namespace RbiPlatform.Reporting.Surprises;

internal sealed class AlertOutbox(Alerts alerts, WebhookTarget webhook) : IWebhookOutbox
{
    public Uri? Address => webhook.Address;

    public LockName Lock => LockName.Webhook;

    public async Task<List<WebhookMessage>> WaitingAsync(int count, CancellationToken cancellation) =>
        (await alerts.UndeliveredAsync(count, cancellation)).ConvertAll(ToMessage);

    private WebhookMessage ToMessage(Alert alert)
    {
        var (id, circuit, component, reading) = alert.Surprise;
        var body = new
        {
            type = "surprise-detected",
            id,
            alert.At,
            circuit,
            component,
            reading,
            concern = alert.Surprise.Concern,
        };
        return new WebhookMessage(body, (error, cancellation) =>
            alerts.RecordAttemptAsync(alert.Number, error, cancellation)
        );
    }
}
