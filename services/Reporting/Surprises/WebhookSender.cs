using System.Text;
using System.Text.Json;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Npgsql;
using Polly;
using Polly.Retry;
using Polly.Timeout;
using RbiPlatform.Contracts;
using RbiPlatform.History;

namespace RbiPlatform.Reporting.Surprises;

/// <summary>Posts each alert until the webhook takes it. An alert may arrive twice, and always has the same id.</summary>
internal sealed partial class WebhookSender(
    NpgsqlDataSource database,
    Alerts alerts,
    WebhookTarget webhook,
    TimeProvider clock,
    ILogger<WebhookSender> logger
) : BackgroundService
{
    private static readonly ResiliencePipeline RetryPolicy = new ResiliencePipelineBuilder()
        .AddRetry(
            new RetryStrategyOptions
            {
                MaxRetryAttempts = 4,
                Delay = TimeSpan.FromMilliseconds(500),
                BackoffType = DelayBackoffType.Exponential,
                UseJitter = true,
            }
        )
        .AddTimeout(TimeSpan.FromSeconds(10))
        .Build();

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var http = new HttpClient(
            new SocketsHttpHandler { AllowAutoRedirect = false, PooledConnectionLifetime = TimeSpan.FromMinutes(5) }
        );
        while (webhook.Address is not null)
        {
            var delivered = false;
            try
            {
                delivered = await DeliverWaitingAsync(http, stoppingToken);
            }
            catch (NpgsqlException error)
            {
                LogUndelivered(error.Message);
            }

            await Task.Delay(TimeSpan.FromSeconds(delivered ? 1 : 20), stoppingToken);
        }
    }

    private async Task<bool> DeliverWaitingAsync(HttpClient http, CancellationToken cancellation)
    {
        await using var transaction = await LockedTransaction.TryBeginAsync(database, LockName.Webhook, cancellation);
        foreach (var alert in transaction is null ? [] : await alerts.UndeliveredAsync(100, cancellation))
        {
            var error = await DeliverAsync(http, alert, cancellation);
            await alerts.RecordAttemptAsync(alert.Number, error, cancellation);
            if (error is not null)
            {
                LogUndelivered(error);
                await transaction!.CommitAndNotifyAsync(ChangeTopic.Alerts, cancellation);
                return false;
            }
        }

        return true;
    }

    private async Task<string?> DeliverAsync(HttpClient http, Alert alert, CancellationToken cancellation)
    {
        var (id, circuit, component, reading) = alert.Surprise;
        var body = JsonSerializer.Serialize(
            new
            {
                type = "surprise-detected",
                id,
                alert.At,
                circuit,
                component,
                reading,
                concern = alert.Surprise.Concern,
            },
            ProductJson.Results
        );
        try
        {
            await RetryPolicy.ExecuteAsync(
                async token =>
                {
                    using var request = new HttpRequestMessage(HttpMethod.Post, webhook.Address)
                    {
                        Content = new StringContent(body, Encoding.UTF8, "application/json"),
                    };
                    request.Headers.Add("Rbi-Signature", webhook.Sign(clock.GetUtcNow().ToUnixTimeSeconds(), body));
                    using var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, token);
                    response.EnsureSuccessStatusCode();
                },
                cancellation
            );
            return null;
        }
        catch (Exception error) when (error is HttpRequestException or TimeoutRejectedException)
        {
            return error.Message;
        }
    }

    [LoggerMessage(LogLevel.Warning, "An alert has not reached the webhook, and will be sent again: {Cause}")]
    private partial void LogUndelivered(string cause);
}
