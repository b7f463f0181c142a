using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.Reporting.Surprises;

namespace RbiPlatform.EndToEnd.Tests.ControlRoom;

public sealed class WebhookTests
{
    private const string Secret = "only-for-this-test-0123";

    [Fact]
    public async Task An_alert_is_signed_retried_until_it_is_taken_and_raised_once()
    {
        var requests = new ConcurrentQueue<(string Signature, string Body)>();
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        await using var receiver = builder.Build();
        receiver.Urls.Add("http://127.0.0.1:0");
        receiver.MapPost("/", async (HttpRequest request) =>
        {
            requests.Enqueue(
                ($"{request.Headers["Rbi-Signature"]}", await new StreamReader(request.Body).ReadToEndAsync())
            );
            return Results.StatusCode(requests.Count <= 2 ? 503 : 204);
        });
        await receiver.StartAsync(TestContext.Current.CancellationToken);

        await using var platform = await TestPlatform.StartAsync(
            new Dictionary<string, string>
            {
                ["RBI_WEBHOOK_URL"] = receiver.Urls.Single(),
                ["RBI_WEBHOOK_SECRET"] = Secret,
            }
        );
        var study = new StudyFiles(platform.Folder, circuits: 1);
        await study.ImportAsync(platform);
        var thin = study.Thin("CDU-101-04");
        await platform.PostReadingsAsync(thin);
        await platform.PostReadingsAsync(
            new Contracts.Plant.Reading(
                "plain",
                "CDU-101-05",
                StudyFiles.Today,
                (await platform.ComponentAsync("CDU-101-05")).ThicknessMm!.Mean
            )
        );
        await Eventually.TrueAsync("the alert is delivered", async () =>
            (await platform.Http.GetAsync<AlertList>("/api/v1/alerts")).Alerts is [{ Undelivered: false }]
        );

        Assert.Equal(3, requests.Count);
        var (signature, body) = requests.Last();
        var time = signature.Split('=', ',')[1];
        Assert.Equal(
            $"t={time},v1={Convert.ToHexStringLower(HMACSHA256.HashData(Encoding.UTF8.GetBytes(Secret), Encoding.UTF8.GetBytes($"{time}.{body}")))}",
            signature
        );
        var reading = JsonElement.Parse(body).GetProperty("reading");
        Assert.Equal(
            (thin.Id, "thin"),
            (reading.GetProperty("id").GetString(), reading.GetProperty("surprise").GetString())
        );
    }
}
