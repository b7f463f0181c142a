using System.Text;
using System.Text.Json;
using Marten.Exceptions;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Npgsql;
using Polly;
using Polly.Retry;
using Polly.Timeout;
using RbiPlatform.Contracts;
using RbiPlatform.History;

namespace RbiPlatform.Reporting.Webhooks;

/// <summary>Posts each message until its receiver takes it. A message may arrive twice, and always has the same id.</summary>
internal sealed partial class WebhookSender(
    NpgsqlDataSource database,
    IEnumerable<IWebhookOutbox> outboxes,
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

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.WhenAll(outboxes.Select(outbox => KeepDeliveringAsync(outbox, stoppingToken)));

    private async Task KeepDeliveringAsync(IWebhookOutbox outbox, CancellationToken stoppingToken)
    {
        using var http = new HttpClient(
            new SocketsHttpHandler { AllowAutoRedirect = false, PooledConnectionLifetime = TimeSpan.FromMinutes(5) }
        );
        while (outbox.Address is not null)
        {
            var delivered = false;
            try
            {
                delivered = await DeliverWaitingAsync(outbox, http, stoppingToken);
            }
            catch (Exception error) when (error is NpgsqlException or MartenException)
            {
                LogUndelivered(error.Message);
            }

            await Task.Delay(TimeSpan.FromSeconds(delivered ? 1 : 20), stoppingToken);
        }
    }

    private async Task<bool> DeliverWaitingAsync(IWebhookOutbox outbox, HttpClient http, CancellationToken cancellation)
    {
        await using var claim = await Claim.TryTakeAsync(database, outbox.Lock, cancellation);
        foreach (var message in claim is null ? [] : await outbox.WaitingAsync(100, cancellation))
        {
            var error = await DeliverAsync(http, outbox.Address!, message, cancellation);
            await message.RecordAttemptAsync(error, cancellation);
            if (error is not null)
            {
                LogUndelivered(error);
                await Sql.On(database).ExecuteAsync(ChangeTopic.Alerts.NotifySql, [], cancellation);
                return false;
            }
        }

        return true;
    }

    private async Task<string?> DeliverAsync(
        HttpClient http,
        Uri address,
        WebhookMessage message,
        CancellationToken cancellation
    )
    {
        var body = JsonSerializer.Serialize(message.Body, ProductJson.Results);
        try
        {
            await RetryPolicy.ExecuteAsync(
                async token =>
                {
                    using var request = new HttpRequestMessage(HttpMethod.Post, address)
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

    [LoggerMessage(LogLevel.Warning, "A message has not reached its webhook, and will be sent again: {Cause}")]
    private partial void LogUndelivered(string cause);
}
