using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace RbiPlatform.EndToEnd.Tests.Harness;

/// <summary>Takes webhooks on loopback, and checks their signatures.</summary>
internal sealed class WebhookReceiver(WebApplication app) : IAsyncDisposable
{
    private const string Secret = "only-for-this-test-0123";

    public ConcurrentQueue<(bool IsSigned, string Body)> Requests { get; } = new();

    /// <param name="refusals">How many requests to refuse at first.</param>
    public static async Task<WebhookReceiver> StartAsync(int refusals = 0)
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        var app = builder.Build();
        var receiver = new WebhookReceiver(app);
        app.Urls.Add("http://127.0.0.1:0");
        app.MapPost("/", async (HttpRequest request) =>
        {
            var body = await new StreamReader(request.Body).ReadToEndAsync();
            receiver.Requests.Enqueue((IsSigned($"{request.Headers["Rbi-Signature"]}", body), body));
            return Results.StatusCode(receiver.Requests.Count <= refusals ? 503 : 204);
        });
        await app.StartAsync();
        return receiver;
    }

    public Dictionary<string, string> Settings(string addressSetting) =>
        new() { [addressSetting] = app.Urls.Single(), ["RBI_WEBHOOK_SECRET"] = Secret };

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private static bool IsSigned(string signature, string body)
    {
        var time = signature.Split('=', ',')[1];
        return signature
            == $"t={time},v1={Convert.ToHexStringLower(HMACSHA256.HashData(Encoding.UTF8.GetBytes(Secret), Encoding.UTF8.GetBytes($"{time}.{body}")))}";
    }
}
