using Microsoft.Playwright;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.EndToEnd.Tests.Harness;
using static Microsoft.Playwright.Assertions;

namespace RbiPlatform.EndToEnd.Tests.Rounds;

/// <summary>What an inspector enters is stored whole, and the phone hears what becomes of it.</summary>
public sealed class WholeEntryTests
{
    private const string Round = "/round?circuit=CDU-101";
    private const string A = "CDU-101-01";
    private const string B = "CDU-101-02";
    private const string C = "CDU-101-03";

    private const string NoisyPicture = """
        () => {
          const canvas = Object.assign(document.createElement("canvas"), { width: 2000, height: 1500 });
          const image = new ImageData(2000, 1500);
          let state = 1;
          image.data.forEach((_, at) => (image.data[at] = at % 4 === 3 ? 255 : (state = (state * 48271) % 2147483647) % 256));
          canvas.getContext("2d").putImageData(image, 0, 0);
          return canvas.toDataURL("image/jpeg", 0.9).split(",")[1];
        }
        """;

    [Fact]
    public async Task A_temperature_is_corrected_alone_and_positions_are_entered_on_a_decimal_keypad()
    {
        await using var platform = await StartAsync();
        await using var phone = await Phone.StartAsync(platform, Round);
        var (a, b) = (await WallAsync(platform, A), await WallAsync(platform, B));
        var card = phone.Card(A);

        await card.GetByText("More", new() { Exact = true }).ClickAsync();
        await card.GetByLabel("Metal temperature").FillAsync("25");
        await phone.EnterAsync(A, $"{a}");
        await phone.ShowsAsync("0 waiting, 1 sent");
        await phone.Visit.GoAsync(Round);
        await card.GetByRole(AriaRole.Button, new() { Name = "Correct" }).ClickAsync();
        await card.GetByText("More", new() { Exact = true }).ClickAsync();
        await Expect(card.GetByLabel("Metal temperature")).ToHaveValueAsync("25");
        await card.GetByLabel("Metal temperature").FillAsync("250");
        await card.GetByLabel("The gauge has corrected").CheckAsync();
        await card.GetByText("Save these").ClickAsync();
        await Expect(card).ToContainTextAsync("250 °C, corrected by the gauge");

        await phone.Field(B).PressSequentiallyAsync($"{b + 0.1:0.0}");
        await phone.Card(B).GetByLabel("Next position").ClickAsync();
        await phone.Page.Keyboard.TypeAsync($"{b}");
        await phone.Field(C).ClickAsync();
        await Expect(phone.Card(B)).ToContainTextAsync("NOT saved");
        await phone.Visit.CaptureAsync("round-unsaved");
        await phone.Card(B).GetByText("Save", new() { Exact = true }).ClickAsync();
        await phone.ShowsAsync("0 waiting, 2 sent");

        var hot = await StoredAsync(platform, A);
        Assert.Equal((a, 250, true), (hot.ThicknessMm, hot.TemperatureC, hot.TemperatureCorrected));
        Assert.Equal([Math.Round(b + 0.1, 1), b], (await StoredAsync(platform, B)).Positions!.Values);
    }

    [Fact]
    public async Task What_is_added_to_a_reading_counts_and_a_finding_struck_out_offline_stays_open()
    {
        await using var platform = await StartAsync();
        await using var phone = await Phone.StartAsync(platform, Round);
        var card = phone.Card(A);
        await phone.Page.Context.SetOfflineAsync(true);

        await card.GetByText("More", new() { Exact = true }).ClickAsync();
        await card.GetByLabel("Note").FillAsync("Scale, pitting not");
        await phone.EnterAsync(A, $"{await WallAsync(platform, A)}");
        await phone.ShowsAsync("Offline: 1 waiting");
        await card.GetByText("More", new() { Exact = true }).ClickAsync();
        await card.GetByLabel("Metal temperature").FillAsync("70");
        await card.GetByLabel("Note").FillAsync("Leak at weld");
        await card.GetByText("Save these").ClickAsync();
        await Expect(card).ToContainTextAsync("70 °C");

        await phone.EnterAsync(B, "2");
        await phone.Card(B).GetByText("I cannot").ClickAsync();
        await phone.Card(B).GetByRole(AriaRole.Button, new() { Name = "Correct" }).ClickAsync();
        await phone.Card(B).GetByText("Strike it out").ClickAsync();
        await Expect(phone.Card(B)).ToContainTextAsync("struck out");
        await phone.Page.Context.SetOfflineAsync(false);
        await phone.ShowsAsync("0 waiting, 2 sent");

        Assert.Equal(70, (await StoredAsync(platform, A)).TemperatureC);
        Assert.Contains(ComponentFlags.OpenFinding, (await platform.ComponentAsync(A)).Flags);
        Assert.Contains(ComponentFlags.OpenFinding, (await platform.ComponentAsync(B)).Flags);
    }

    [Fact]
    public async Task Notes_are_saved_on_walking_on_and_a_photo_outlasts_a_proxys_limit()
    {
        await using var platform = await StartAsync();
        await using var phone = await Phone.StartAsync(platform, Round);
        var picture = Convert.FromBase64String(await phone.Page.EvaluateAsync<string>(NoisyPicture));
        Assert.True(picture.Length > 1 << 20);
        await File.WriteAllBytesAsync(platform.Folder["photo.jpg"], picture, TestContext.Current.CancellationToken);
        await phone.Page.EvaluateAsync(
            """
            () => {
              // As WebKit does in a private window.
              const { add } = IDBObjectStore.prototype;
              IDBObjectStore.prototype.add = function (entry) {
                if (entry.photo instanceof Blob) throw new DOMException("No Blob can be stored.");
                return add.call(this, entry);
              };

              const direct = fetch;
              window.proxyLimit = 10000;
              window.fetch = async (path, request) =>
                request.body?.size > proxyLimit ? new Response("<h1>413</h1>", { status: 413 }) : direct(path, request);
            }
            """
        );

        await phone.Card(A).GetByText("More", new() { Exact = true }).ClickAsync();
        await phone.Card(A).GetByLabel("Note").FillAsync("leak at weld");
        await phone.Card(A).GetByLabel("Photo").SetInputFilesAsync(platform.Folder["photo.jpg"]);
        await phone.Card(B).GetByText("More", new() { Exact = true }).ClickAsync();
        await phone.Card(B).GetByLabel("Note").FillAsync("Paint is peeling");
        await phone.Field(C).ClickAsync();
        await phone.Visit.SeesAsync("Ask an admin to raise its limit");
        await phone.ShowsAsync("1 waiting, 2 sent");
        await phone.Page.EvaluateAsync("proxyLimit = 200000");
        await phone.ShowsAsync("0 waiting, 3 sent");

        await platform.SettleAsync();
        Assert.Contains(ComponentFlags.OpenFinding, (await platform.ComponentAsync(A)).Flags);
        await phone.Visit.GoAsync($"/component?id={A}");
        await Expect(phone.Page.Locator(".photo img")).ToHaveCountAsync(1);
        await phone.Visit.GoAsync($"/component?id={B}");
        await phone.Visit.SeesAsync("Paint is peeling");
    }

    [Fact]
    public async Task The_phone_shows_who_released_discarded_corrected_and_excluded_its_entries()
    {
        await using var platform = await StartAsync();
        await using var phone = await Phone.StartAsync(platform, Round);
        foreach (var wall in new[] { A, B })
        {
            await phone.EnterAsync(wall, "0.3");
            await phone.Card(wall).GetByText("I cannot").ClickAsync();
        }

        await phone.EnterAsync(C, $"{await WallAsync(platform, C)}");
        await phone.ShowsAsync("0 waiting, 1 sent, 2 quarantined");

        var held = (await platform.Http.GetAsync<QuarantinePage>("/api/v1/quarantine")).Entries;
        string Of(string wall) => $"/api/v1/quarantine/{held.Single(entry => entry.Draft.Component == wall).Entry}";
        var reading = (await StoredAsync(platform, C)).Id;
        await platform.Http.PostAsync<Receipt>(
            $"{Of(A)}/release",
            new ReleaseRequest("Inches.", new() { ThicknessMm = 7.62 })
        );
        await platform.Http.PostAsync<Receipt>($"{Of(B)}/discard", new { reason = "A dry probe." });
        ComponentChange[] changes =
        [
            new(C, ChangeKind.Correct, "Misread.") { Reading = reading, ThicknessMm = 6.66 },
            new(C, ChangeKind.Exclude, "<b>On</b> a weld.") { Reading = reading },
        ];
        await platform.Http.PostAsync<Receipt>("/api/v1/changes", new { changes });

        await phone.ShowsAsync("0 waiting, 1 sent, 1 discarded, 1 excluded");
        await Expect(phone.Card(A).Locator(".entry")).ToContainTextAsync("7.62 mm Sent");
        await Expect(phone.Card(A)).ToContainTextAsync("Released by");
        await Expect(phone.Card(B)).ToContainTextAsync("A dry probe.");
        await Expect(phone.Card(C).Locator(".entry")).ToContainTextAsync("6.66 mm Excluded");
        await Expect(phone.Card(C)).ToContainTextAsync("<b>On</b> a weld.");
        await phone.Visit.SeesAsync("1 of 3 walls entered today.");
        await phone.Visit.CaptureAsync("round-decided");
        await phone.Visit.FollowAsync("Rounds");
        await Expect(phone.Page.Locator(".entry")).ToHaveCountAsync(3);
        await phone.Visit.CaptureAsync("round-menu-decided");
    }

    [Fact]
    public async Task Inches_outlast_their_cookie_and_a_browser_that_may_erase_entries_is_named()
    {
        await using var platform = await StartAsync();
        await using var phone = await Phone.StartAsync(platform, Round);
        await phone.Visit.SeesAsync("This browser may erase unsent entries");
        await phone.Visit.PressAsync("mm");
        await Expect(phone.Page.Locator("#unit")).ToHaveTextAsync("in");
        await Expect(phone.Field(A)).ToBeVisibleAsync();

        await phone.Page.Context.ClearCookiesAsync(new() { Name = "rbi-unit" });
        await phone.Visit.GoAsync(Round);
        var inches = Math.Round(await WallAsync(platform, A) / 25.4, 3);
        await phone.EnterAsync(A, $"{inches}");
        await phone.ShowsAsync("0 waiting, 1 sent");

        Assert.Equal(25.4 * inches, (await StoredAsync(platform, A)).ThicknessMm, precision: 5);
        var menu = await phone.Page.APIRequest.GetAsync("/api/v1/round/menu");
        Assert.Contains("rbi-unit=in; max-age=31536000", menu.Headers["set-cookie"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_form_for_one_reading_carries_nothing_over_and_keeps_a_very_thin_value()
    {
        await using var platform = await StartAsync();
        await using var visit = await Visit.StartAsync(platform, $"/reading?component={A}");
        await visit.FillAsync("Wall, mm", $"{await WallAsync(platform, A)}");
        await visit.FillAsync("Metal temperature", "250");
        await visit.Page.GetByLabel("Note").ClickAsync();
        await visit.SeesAsync("corrected for temperature already");
        await Expect(visit.Page.GetByLabel("Note")).ToBeFocusedAsync();
        await visit.CaptureAsync("reading-hot");
        await visit.FillAsync("Method", "RT");
        await visit.FillAsync("Error (sd)", "0.4");
        await visit.PressAsync("Save reading");
        await visit.SeesAsync("Saved:");
        await Expect(visit.Page.GetByLabel("Component")).ToHaveValueAsync("");

        await visit.FillAsync("Component", B);
        await visit.FillAsync("Wall, mm", "0,3");
        await visit.PressAsync("Save reading");
        await visit.SeesAsync("In quarantine:");
        await visit.CaptureAsync("reading-quarantined");

        await platform.SettleAsync();
        var draft = (await platform.Http.GetAsync<QuarantinePage>("/api/v1/quarantine")).Entries.Single().Draft;
        Assert.Equal(
            (B, 0.3, null, null, null),
            (draft.Component, draft.ThicknessMm, draft.TemperatureC, draft.Method, draft.SdMm)
        );
        Assert.Contains(ComponentFlags.OpenFinding, (await platform.ComponentAsync(B)).Flags);

        await visit.FollowAsync("Mend or confirm it");
        await visit.PressAsync("Mend and release…");
        var tick = visit.Page.GetByLabel("The wall is right");
        await tick.CheckAsync();
        await visit.FillAsync("Wall (mm)", "0.03");
        await visit.FillAsync("Reason", "Read twice.");
        await Expect(tick).Not.ToBeCheckedAsync();
    }

    internal static async Task<TestPlatform> StartAsync()
    {
        var platform = await TestPlatform.StartAsync();
        await new StudyFiles(platform.Folder, circuits: 1, components: 3).ImportAsync(platform);
        return platform;
    }

    private static async Task<double> WallAsync(TestPlatform platform, string wall) =>
        Math.Round((await platform.ComponentAsync(wall)).ThicknessMm!.Mean, 1);

    private static async Task<Reading> StoredAsync(TestPlatform platform, string wall)
    {
        await platform.SettleAsync();
        var page = await platform.Http.GetAsync<ReadingPage>($"/api/v1/components/{wall}/readings");
        return page.Readings.Single(reading => reading.Inspector == Phone.User);
    }
}
