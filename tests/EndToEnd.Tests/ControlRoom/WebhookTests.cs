using System.Text.Json;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.Reporting.Surprises;

namespace RbiPlatform.EndToEnd.Tests.ControlRoom;

public sealed class WebhookTests
{
    [Fact]
    public async Task An_alert_is_signed_retried_until_it_is_taken_and_raised_once()
    {
        await using var receiver = await WebhookReceiver.StartAsync(refusals: 2);
        await using var platform = await TestPlatform.StartAsync(receiver.Settings("RBI_WEBHOOK_URL"));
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

        Assert.Equal(3, receiver.Requests.Count);
        var (isSigned, body) = receiver.Requests.Last();
        Assert.True(isSigned);
        var reading = JsonElement.Parse(body).GetProperty("reading");
        Assert.Equal(
            (thin.Id, "thin"),
            (reading.GetProperty("id").GetString(), reading.GetProperty("surprise").GetString())
        );
    }
}
