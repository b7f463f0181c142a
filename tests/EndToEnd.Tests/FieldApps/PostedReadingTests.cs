using System.Net;
using System.Net.Http.Json;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.EndToEnd.Tests.Access;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.Intake;
using RbiPlatform.ServiceDefaults.Access;

namespace RbiPlatform.EndToEnd.Tests.FieldApps;

[Collection(nameof(EmptyPlant))]
public class PostedReadingTests(EmptyPlant plant)
{
    [Fact]
    public async Task A_batch_that_is_sent_many_times_at_once_is_stored_once()
    {
        await plant.RegisterAsync("resent");
        var batch = Batch(
            Item("resent-1", "resent", "8.5"),
            """{"component":"resent","date":"2021-03-01T23:30:00-05:00","thicknessMm":8.4}"""
        );

        var answers = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => PostAsync(batch)));

        Assert.All(answers, answer => Assert.Equal(HttpStatusCode.OK, answer.Status));
        Assert.Equal(
            (2, 14),
            (answers.Sum(answer => answer.Receipt.Stored), answers.Sum(answer => answer.Receipt.Duplicates))
        );
        Assert.Equal([8.5, 8.4], await plant.WallsAsync("resent"));
    }

    [Fact]
    public async Task The_same_id_with_other_content_is_a_conflict_that_loses_nothing()
    {
        await plant.RegisterAsync("clash");
        await PostAsync(Batch(Item("clash-1", "clash", "8.5")));

        var (status, receipt) = await PostAsync(
            Batch(Item("clash-1", "clash", "7.5"), Item("clash-2", "clash", "8.4"))
        );

        Assert.Equal(
            (HttpStatusCode.Conflict, 1, QuarantineKind.Conflict),
            (status, receipt.Stored, Assert.Single(receipt.Quarantined).Kind)
        );
        Assert.Equal(
            HttpStatusCode.Conflict,
            (await ReleaseAsync(receipt.Quarantined[0].Entry, new("As it is."))).StatusCode
        );
        Assert.Equal(
            HttpStatusCode.OK,
            (
                await ReleaseAsync(receipt.Quarantined[0].Entry, new("The app reused an id.", new() { Id = "clash-3" }))
            ).StatusCode
        );
        Assert.Equal([8.5, 8.4, 7.5], await plant.WallsAsync("clash"));
    }

    [Theory]
    [InlineData("""{"id":"b2","component":"bad","date":"2020-01-01","thicknessMm":"8,5"}""", "'thicknessMm'")]
    [InlineData("""{"id":"b\u0000","component":"\ud800","date":"2020-01-01","thicknessMm":1e999}""", "'id'")]
    public async Task A_bad_reading_waits_in_quarantine_once_with_its_cause_and_its_text(string item, string cause)
    {
        await plant.RegisterAsync("bad");

        await PostAsync(Batch(item));
        var (status, receipt) = await PostAsync(Batch(item));
        await plant.Http.PostAsync<ReleaseReceipt>("/api/v1/quarantine/release", new { });

        Assert.Equal(HttpStatusCode.Accepted, status);
        var held = Assert.Single(await WaitingAsync(), entry => entry.Sent == item);
        Assert.Contains(cause, held.Cause);
        await plant.Http.PostAsync<Receipt>(
            $"/api/v1/quarantine/{receipt.Quarantined[0].Entry}/discard",
            new ReasonGiven("A trial.")
        );
        Assert.Equal(1, (await PostAsync(Batch(item))).Receipt.Duplicates);
        Assert.Empty(await plant.WallsAsync("bad"));
    }

    [Fact]
    public async Task Readings_of_an_unknown_component_go_in_once_it_is_registered()
    {
        var (_, receipt) = await PostAsync(Batch(Item("late-1", "late", "8.5"), Item("late-2", "late", "8.4")));
        Assert.All(receipt.Quarantined, held => Assert.Equal(QuarantineKind.UnknownComponent, held.Kind));
        await plant.RegisterAsync("late");

        Assert.Equal(1, (await PostAsync(Item("late-1", "late", "8.5"))).Receipt.Stored);
        Assert.Equal(1, (await plant.Http.PostAsync<ReleaseReceipt>("/api/v1/quarantine/release", new { })).Released);

        Assert.Equal([8.5, 8.4], await plant.WallsAsync("late"));
        Assert.DoesNotContain(await WaitingAsync(), entry => entry.Draft.Component == "late");
    }

    [Fact]
    public async Task An_inspector_mends_a_reading_on_the_dashboard_and_its_resend_is_no_conflict()
    {
        await plant.RegisterAsync("mended");
        await using var visit = await Visit.StartAsync(
            plant.Platform,
            "/quarantine",
            (await plant.IssueAsync(Roles.Inspector)).Secret
        );
        var batch = Batch(Item("mended-1", "mended", "0.33"));
        await PostAsync(batch);
        await visit.SeesAsync("0.33 mm looks like the wrong unit");

        await visit.FillAsync("Search", "no-such-reading");
        await visit.SeesAsync("Nothing matches.");
        await visit.FillAsync("Search", "MENDED-1");
        await visit.PressAsync("Sent");
        await visit.SeesAsync("1 to 1 of 1");

        await visit.PressAsync("Mend and release…");
        await visit.FillAsync("Reason", "The gauge was set to inches.");
        await visit.PressAsync("Release");
        await Microsoft
            .Playwright.Assertions.Expect(visit.Page.Locator(".notice.bad"))
            .ToContainTextAsync("confirm that it is right");
        await visit.CaptureAsync("quarantine");
        await visit.FillAsync("Wall (mm)", "8.38");
        await visit.PressAsync("Release");

        await visit.SeesAsync("The reading of mended is stored. What was first sent stays a finding");
        Assert.Equal(HttpStatusCode.OK, (await PostAsync(batch)).Status);
        Assert.Equal([8.38], await plant.WallsAsync("mended"));
    }

    [Fact]
    public async Task An_engineer_discards_a_reading_by_mistake_and_restores_it()
    {
        await plant.RegisterAsync("restored");
        var entry = (await PostAsync(Batch(Item("restored-1", "restored", "0.33")))).Receipt.Quarantined[0].Entry;
        await using var visit = await Visit.StartAsync(plant.Platform, "/quarantine");
        await visit.Page.GetByLabel("Search").First.FillAsync("restored-1");
        await visit.SeesAsync("1 to 1 of 1");

        await visit.PressAsync("Discard…");
        await visit.FillAsync("Reason", "A dry probe.");
        await visit.DecideAsync("Discard");
        await visit.SeesAsync("The entry is discarded.");
        Assert.Contains(await DiscardedAsync(), one => one.Held.Entry == entry);

        var row = visit.Page.GetByRole(Microsoft.Playwright.AriaRole.Row, new() { Name = "A dry probe." });
        await row.GetByText("Restore…").ClickAsync();
        await visit.FillAsync("Why it should wait again", "It was real.");
        await visit.PressAsync("Restore");
        await visit.SeesAsync("waits in quarantine");
        await visit.CaptureAsync("quarantine-restore");
        await visit.PressAsync("Confirm");
        await visit.SeesAsync("0.33 mm looks like the wrong unit");

        Assert.Contains(await WaitingAsync(), held => held.Entry == entry);
        Assert.DoesNotContain(await DiscardedAsync(), one => one.Held.Entry == entry);
        var again = await plant.Http.TryAsync(
            HttpMethod.Post,
            $"/api/v1/quarantine/{entry}/restore",
            new ReasonGiven("Twice.")
        );
        Assert.Equal(HttpStatusCode.NotFound, again.StatusCode);

        async Task<IReadOnlyList<DiscardedEntry>> DiscardedAsync() =>
            (await plant.Http.GetAsync<DiscardedPage>("/api/v1/quarantine/discarded")).Entries;
    }

    [Fact]
    public async Task A_thin_reading_that_came_before_its_wall_flags_it_once_it_is_registered()
    {
        await PostAsync(Batch(Item("early-1", "early", "0.33")));

        await plant.RegisterAsync("early");

        await Eventually.TrueAsync("the wall has a finding", async () =>
            (await plant.Http.GetStringAsync("/api/v1/actions")).Contains("\"early\"", StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task A_body_beyond_the_limits_is_refused_with_the_limit()
    {
        (string Body, HttpStatusCode Status, string Detail)[] cases =
        [
            (
                Batch([.. Enumerable.Repeat("{}", IntakeLimits.BatchReadings + 1)]),
                HttpStatusCode.RequestEntityTooLarge,
                "10,000 readings"
            ),
            (new string(' ', IntakeLimits.BatchBytes + 1), HttpStatusCode.RequestEntityTooLarge, "8 MB"),
            (new string('[', 100_000), HttpStatusCode.UnprocessableEntity, "16 levels"),
            ("""{"reading": []}""", HttpStatusCode.UnprocessableEntity, "neither a list"),
        ];
        foreach (var (body, status, detail) in cases)
        {
            var response = await SendAsync(body);
            Assert.Equal(status, response.StatusCode);
            Assert.Contains(detail, await response.TextAsync());
        }
    }

    private static string Item(string id, string component, string thickness) =>
        $$"""{"id":"{{id}}","component":"{{component}}","date":"2020-01-01","thicknessMm":{{thickness}}}""";

    private static string Batch(params string[] items) => $$"""{"readings":[{{string.Join(',', items)}}]}""";

    private Task<HttpResponseMessage> SendAsync(string body) =>
        plant.Http.PostAsync("/api/v1/readings", new StringContent(body, null, "application/json"));

    private async Task<(HttpStatusCode Status, BatchReceipt Receipt)> PostAsync(string body)
    {
        var response = await SendAsync(body);
        return (response.StatusCode, (await response.Content.ReadFromJsonAsync<BatchReceipt>())!);
    }

    private Task<HttpResponseMessage> ReleaseAsync(string entry, ReleaseRequest request) =>
        plant.Http.TryAsync(HttpMethod.Post, $"/api/v1/quarantine/{entry}/release", request);

    private async Task<IReadOnlyList<ReadingQuarantined>> WaitingAsync() =>
        (await plant.Http.GetAsync<QuarantinePage>("/api/v1/quarantine")).Entries;
}
