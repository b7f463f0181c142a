using System.Net;
using RbiPlatform.Contracts.Access;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Contracts.Rounds;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.FieldApp;
using RbiPlatform.History.Rounds;
using RbiPlatform.Reporting.Drawings;

namespace RbiPlatform.EndToEnd.Tests.Rounds;

public sealed class FieldEntryTests
{
    private static readonly byte[] Jpeg = [.. Pictures.Of(1), .. "<script>alert(1)</script>"u8];

    [Fact]
    public async Task Entries_take_effect_once_in_any_order_and_their_images_survive_a_restore()
    {
        await using var platform = await TestPlatform.StartAsync();
        await new StudyFiles(platform.Folder, circuits: 1, components: 3).ImportAsync(platform);
        using var inspector = await ClientAsync(platform, "day shift", "inspector");
        using var other = await ClientAsync(platform, "night shift", "inspector");
        var mm = Math.Round((await platform.ComponentAsync("CDU-101-01")).ThicknessMm!.Mean, 1);
        var first = new FieldEntry("first", "CDU-101-01", StudyFiles.Today) { ThicknessMm = mm / 2 };
        var corrected = first with { Revision = 1, ThicknessMm = mm };
        var wrongUnit = new FieldEntry("inches", "CDU-101-02", StudyFiles.Today) { ThicknessMm = 0.3 };

        Assert.Equal(["sent", "quarantined"], await SendAsync(inspector, first, wrongUnit));
        Assert.Equal(["refused"], await SendAsync(other, corrected));
        Assert.Equal(
            ["sent", "sent", "sent"],
            await SendAsync(inspector, corrected, first, wrongUnit with { Revision = 1, ThicknessMm = 7.62 })
        );

        await platform.SettleAsync();
        var stored = await platform.Http.GetAsync<ReadingPage>("/api/v1/components/CDU-101-01/readings");
        Assert.Equal(
            [("first", mm)],
            stored
                .Readings.Where(reading => reading.Inspector is not null)
                .Select(reading => (reading.Id, reading.ThicknessMm))
        );
        Assert.Equal(0, (await platform.Http.GetAsync<QuarantinePage>("/api/v1/quarantine")).Total);

        // The 0.3 mm was a finding, which the inspector's correction does not close.
        Assert.Contains(ComponentFlags.OpenFinding, (await platform.ComponentAsync("CDU-101-02")).Flags);

        Assert.Equal(
            HttpStatusCode.UnprocessableEntity,
            (await inspector.UploadAsync([.. "<svg onload='alert(1)'/>"u8])).StatusCode
        );
        Assert.Equal(
            HttpStatusCode.RequestEntityTooLarge,
            (await inspector.UploadAsync([.. Jpeg, .. new byte[ImageStore.MostBytes]])).StatusCode
        );
        var image = await (await inspector.UploadAsync(Jpeg)).ReadAsync<StoredImage>();
        await platform.Http.PostAsync<DrawingAdded>(
            "/api/v1/equipment/E-1/drawings",
            new DrawingRequest("Shell", image.Id)
        );
        var labels = await inspector.GetStringAsync(
            "/api/v1/round/labels?equipment=E-1",
            TestContext.Current.CancellationToken
        );
        Assert.Contains("equipment=E-1&amp;at=CDU-101-02", labels, StringComparison.Ordinal);

        var database = await Shared.NewDatabaseAsync();
        Assert.Equal(
            0,
            (await Rbi.RunAsync("backup", platform.Folder["backup"], "--database", platform.Database!)).ExitCode
        );
        Assert.Equal(0, (await Rbi.RunAsync("restore", platform.Folder["backup"], "--database", database)).ExitCode);
        await using var restored = await TestPlatform.StartAsync(database: database);
        var drawing = Assert.Single(
            (await restored.Http.GetAsync<DrawingList>("/api/v1/equipment/E-1/drawings")).Drawings
        );
        using var served = await restored.Http.TryAsync(HttpMethod.Get, $"/api/v1/images/{drawing.Image}");
        Assert.Equal(Jpeg, await served.Content.ReadAsByteArrayAsync(TestContext.Current.CancellationToken));
        Assert.Equal("image/jpeg", served.Content.Headers.ContentType!.MediaType);
        Assert.Equal(["nosniff"], served.Headers.GetValues("X-Content-Type-Options"));
        Assert.Equal(["default-src 'none'; sandbox"], served.Headers.GetValues("Content-Security-Policy"));
    }

    [Fact]
    public void Walls_are_walked_by_equipment_then_by_route_then_by_the_numbers_in_their_ids()
    {
        static ComponentAssessment Wall(string id, string equipment, string? step = null) =>
            new(id, "C", StudyFiles.Today)
            {
                Place = new Place(null, null, equipment),
                Attributes = step is null ? null : new Dictionary<string, string> { ["Route No."] = step },
            };

        var walked = WalkingOrder.Of([
            Wall("A-1", "E-10"),
            Wall("B-10", "E-2"),
            Wall("B-9", "E-2"),
            Wall("C", "E-2", "11"),
            Wall("D", "E-2", "2"),
        ]);

        Assert.Equal(["D", "C", "B-9", "B-10", "A-1"], walked.Select(wall => wall.Id));
    }

    private static async Task<HttpClient> ClientAsync(TestPlatform platform, string name, string role)
    {
        var key = await platform.Http.PostAsync<IssuedKey>("/api/v1/keys", new { name, role });
        return Requests.Client(platform.Http.BaseAddress!, key.Secret);
    }

    private static async Task<IEnumerable<string>> SendAsync(HttpClient client, params FieldEntry[] entries)
    {
        var receipt = await client.PostAsync<FieldEntryReceipt>("/api/v1/round/entries", new FieldEntryBatch(entries));
        return receipt.Outcomes.Select(outcome => outcome.State);
    }
}
