using System.Globalization;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;
using RbiPlatform.Contracts.Access;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Results;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.Reporting.Drawings;
using static Microsoft.Playwright.Assertions;

namespace RbiPlatform.EndToEnd.Tests.Rounds;

public sealed class RoundJourneyTests
{
    private const string Drawing =
        """<body style="margin:0"><div style="margin:60px;height:180px;border:3px solid;border-radius:90px"></div>""";

    [Fact]
    public async Task A_round_is_walked_offline_and_every_entry_is_stored_once()
    {
        await using var broker = await Broker.StartAsync();
        await using var platform = await TestPlatform.StartApartAsync(broker);
        await new StudyFiles(platform.Folder, circuits: 1, components: 21).ImportAsync(platform);
        var plan = await platform.AskAsync<Plan>("plan", "draft");
        var key = await platform.Http.PostAsync<IssuedKey>(
            "/api/v1/keys",
            new { name = "night shift", role = "inspector" }
        );
        var picture = platform.Folder["picture.png"];
        await PrepareAsync(platform, plan, picture);
        var walls = (await platform.Http.GetAsync<ComponentPage>("/api/v1/components?sort=id")).Components;
        static string ValueOf(ComponentAssessment wall) => $"{wall.ThicknessMm!.Mean:0.0}";

        using var network = new LoopbackProxy(platform.Http.BaseAddress!.Port);
        var home = new Uri($"http://127.0.0.1:{network.Port}");
        string address;
        await using (var phone = await Shared.StartPhoneAsync(platform.Folder["phone"], home))
        {
            var page = await phone.NewPageAsync();
            await page.GotoAsync($"/sign-in?next=/round#{key.Secret}");
            await Expect(page.GetByText("0 of 21 read")).ToBeVisibleAsync();
            await Visit.CaptureAsync(page, "round-menu");
            await page.GetByText("0 of 21 read").ClickAsync();
            await Expect(Field(page, walls[0])).ToBeFocusedAsync();
            address = page.Url;
            network.Refuses = true;
            network.CutAll();

            await TypeAsync(page, $"{double.Parse(ValueOf(walls[0]), CultureInfo.InvariantCulture) / 10:0.00}");
            await Expect(page.GetByText("Take a second reading")).ToBeVisibleAsync();
            await Expect(Field(page, walls[0])).ToBeFocusedAsync();
            await Visit.CaptureAsync(page, "round-doubt");
            foreach (var wall in walls.Take(20))
            {
                await TypeAsync(page, ValueOf(wall).Replace('.', ','));
            }

            var missed = page.Locator("form").Filter(new() { Has = Field(page, walls[20]) });
            await missed.GetByText("More").ClickAsync();
            await missed.GetByLabel("Photo").SetInputFilesAsync(picture);
            await missed.GetByLabel("Note").FillAsync("<b>Ask</b> for a ladder");
            await Visit.CaptureAsync(page, "round-more");
            await missed.GetByRole(AriaRole.Button, new() { Name = "No access" }).ClickAsync();
            await Expect(page.Locator("#state")).ToHaveTextAsync("Offline: 22 waiting");
            Assert.DoesNotContain((await page.RunAxe()).Violations, found => found.Impact is "serious" or "critical");
            Assert.False(await page.EvaluateAsync<bool>("document.documentElement.scrollWidth > innerWidth"));
        }

        await using (var phone = await Shared.StartPhoneAsync(platform.Folder["phone"], home))
        {
            var page = await phone.NewPageAsync();
            await page.GotoAsync("/round?equipment=E-1");
            await Expect(page.GetByText("10 of 10 walls entered today.")).ToBeVisibleAsync();
            await page.GotoAsync(address);
            await Expect(page.Locator("#state")).ToHaveTextAsync("Offline: 22 waiting");
            await Expect(page.Locator(".marker")).ToHaveTextAsync(walls[0].Id);
            var warning = new TaskCompletionSource<string>();
            page.Dialog += (_, dialog) =>
                dialog.DismissAsync().ContinueWith(_ => warning.TrySetResult(dialog.Message), TaskScheduler.Default);
            await page.GetByText("Sign out").ClickAsync();
            Assert.Contains("unsent entries of a field round: 22", await warning.Task, StringComparison.Ordinal);

            // The sign-in ended with the browser. After the next one, the first answer is lost.
            network.Refuses = false;
            await page.GetByText("Sign in again").ClickAsync();
            var posts = 0;
            network.LosesAnswerTo = request =>
                request.StartsWith("POST /round/entries", StringComparison.Ordinal)
                && Interlocked.Increment(ref posts) == 1;
            await page.GetByLabel("Key").FillAsync(key.Secret);
            await page.Keyboard.PressAsync("Enter");
            await Expect(page.Locator("#state")).ToHaveTextAsync("0 waiting, 22 sent");
            Assert.True(posts >= 3, "The readings go twice, and then the photo.");

            await page.Locator("form").Filter(new() { Has = Field(page, walls[1]) }).GetByText("Correct").ClickAsync();
            await TypeAsync(page, $"{walls[1].ThicknessMm!.Mean / 25.4:0.0000} in");
            await Expect(page.GetByText($"Corrected from {walls[1].ThicknessMm!.Mean:0.#} mm")).ToBeVisibleAsync();
            await Expect(page.Locator("#state")).ToHaveTextAsync("0 waiting, 22 sent");
            await Visit.CaptureAsync(page, "round-sent");

            await page.GetByText("Sign out").ClickAsync();
            await Expect(page.GetByLabel("Key")).ToBeVisibleAsync();
            Assert.Equal(
                0,
                await page.EvaluateAsync<int>(
                    """
                    async () => {
                      const device = await import("/_content/RbiPlatform.Reporting/round/device.js");
                      return (await device.entries()).length + (await device.rounds()).length + (await caches.keys()).length;
                    }
                    """
                )
            );
        }

        await platform.SettleAsync();
        foreach (var wall in walls.Take(20))
        {
            var stored = await platform.Http.GetAsync<ReadingPage>($"/api/v1/components/{wall.Id}/readings");
            var reading = Assert.Single(stored.Readings, reading =>
                reading.Date == StudyFiles.Today && reading.Inspector == "night shift"
            );
            Assert.Equal(wall.ThicknessMm!.Mean, reading.ThicknessMm, tolerance: 0.051);
        }

        Assert.Contains(ComponentFlags.NoAccess, (await platform.ComponentAsync(walls[20].Id)).Flags);
        await using var visit = await Visit.StartAsync(platform, $"/plan?id={plan.Id}");
        await visit.SeesAsync("20 of 21 closed.");
        await visit.GoAsync($"/component?id={walls[1].Id}");
        await visit.SeesAsync("The inspector corrected it on the round.");
        await visit.GoAsync($"/component?id={walls[20].Id}");
        await visit.SeesAsync("No scaffold. <b>Ask</b> for a ladder");
        await Expect(visit.Page.Locator(".photo img")).ToHaveCountAsync(1);
        await visit.FollowAsync("Field round");
        await visit.SeesAsync("20 of 21");
        await visit.CaptureAsync("field-work");
        Assert.Equal(0, (await platform.AskAsync<ReplayReport>("replay", "--all")).Differences);
    }

    [Fact]
    public async Task A_dashboard_form_says_that_the_connection_is_gone_and_keeps_what_was_typed()
    {
        await using var platform = await TestPlatform.StartAsync();
        await new StudyFiles(platform.Folder, circuits: 1, components: 3).ImportAsync(platform);
        var wall = await platform.ComponentAsync("CDU-101-01");
        await using var visit = await Visit.StartAsync(platform, "/reading?component=CDU-101-01");
        await visit.FillAsync("Note", "Typed while online");

        await visit.Page.Context.SetOfflineAsync(true);
        await visit.SeesAsync("What you have typed is kept.");
        await visit.FillAsync("Wall, mm", $"{wall.ThicknessMm!.Mean:0.0}");
        await visit.PressAsync("Save reading");
        await Expect(visit.Page.Locator(".state")).ToBeHiddenAsync();
        await visit.CaptureAsync("disconnected");
        await platform.Processes[0].KillAsync();
        await platform.ReviveAsync(0);
        await visit.Page.RunAndWaitForRequestAsync(
            () => visit.Page.Context.SetOfflineAsync(false),
            request => request.IsNavigationRequest
        );

        await Expect(visit.Page.Locator(".state")).ToHaveTextAsync("Live");
        await Expect(visit.Page.GetByLabel("Note")).ToHaveValueAsync("Typed while online");
        await visit.PressAsync("Save reading");
        await visit.SeesAsync("Saved:");
        var stored = await platform.Http.GetAsync<ReadingPage>("/api/v1/components/CDU-101-01/readings");
        Assert.Equal(
            Math.Round(wall.ThicknessMm.Mean, 1),
            Assert.Single(stored.Readings, reading => reading.Note == "Typed while online").ThicknessMm
        );
    }

    [Fact]
    public async Task Typed_values_are_read_in_either_unit_and_with_either_decimal_mark()
    {
        await using var visit = await Visit.StartAsync(await Shared.DemoAsync(), "/round");
        string[] typed =
        [
            "13,3",
            "+013.30",
            "0.5 in",
            ".5\"",
            "12.7mm",
            "12,9; 12,7",
            "12.9, 12.7",
            "0.6 0.5 in",
            "13 0",
            "1 2 3",
            "13.3.1",
            "-2",
            "2000",
            "mm",
        ];

        var read = await visit.Page.EvaluateAsync<string[]>(
            """
            async (typed) => {
              const { parseValue } = await import("/_content/RbiPlatform.Reporting/round/values.js");
              return typed.map((text) => {
                try {
                  const { thicknessMm, positions } = parseValue(text, ["N", "S"]);
                  return `${thicknessMm}${positions ? ` N=${positions.N}` : ""}`;
                } catch {
                  return "refused";
                }
              });
            }
            """,
            typed
        );

        Assert.Equal(
            [
                "13.3",
                "13.3",
                "12.7",
                "12.7",
                "12.7",
                "12.7 N=12.9",
                "12.7 N=12.9",
                "12.7 N=15.24",
                "0",
                .. Enumerable.Repeat("refused", 5),
            ],
            read
        );
    }

    private static ILocator Field(IPage page, ComponentAssessment wall) =>
        page.GetByLabel(wall.Id, new() { Exact = true });

    /// <summary>As a gauge does: into whatever has the focus.</summary>
    private static Task TypeAsync(IPage page, string value) => page.Keyboard.TypeAsync($"{value}\n");

    /// <summary>An engineer adds a drawing with one marker, and assigns the plan.</summary>
    private static async Task PrepareAsync(TestPlatform platform, Plan plan, string picture)
    {
        await using var visit = await Visit.StartAsync(platform, "/equipment?id=E-1");
        var sketch = await visit.Page.Context.NewPageAsync();
        await sketch.SetContentAsync(Drawing);
        await sketch.ScreenshotAsync(
            new()
            {
                Path = picture,
                Clip = new() { Width = 1360, Height = 300 },
            }
        );
        await sketch.CloseAsync();

        await visit.Text("Add a drawing").ClickAsync();
        await visit.FillAsync("Title of the drawing", "Shell");
        await visit.Page.GetByLabel("Image (PNG").SetInputFilesAsync(picture);
        await visit.PressAsync("Add drawing");
        await visit.PressAsync("Place markers");
        await visit.SeesAsync("Click its spot");
        var image = visit.Page.GetByAltText("Shell");
        await image.ClickAsync();
        await Expect(visit.Page.Locator(".marker")).ToHaveTextAsync("CDU-101-01");
        await visit.CaptureAsync("drawing");
        var marker = (await platform.Http.GetAsync<DrawingList>("/api/v1/equipment/E-1/drawings")).Drawings[0].Markers[
            "CDU-101-01"
        ];
        Assert.Equal((0.5, 0.5), (Math.Round(marker.X, 1), Math.Round(marker.Y, 1)));

        await visit.GoAsync($"/plan?id={plan.Id}");
        await visit.Text("Assign these walls").ClickAsync();
        await visit.FillAsync("Inspector", "Night Shift");
        await visit.PressAsync("Assign 21 walls");
        await visit.SeesAsync("now has them under My work");
    }
}
