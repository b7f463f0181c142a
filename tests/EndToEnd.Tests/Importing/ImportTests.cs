using System.Net;
using System.Net.Http.Json;
using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.EndToEnd.Tests.Access;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Access;

namespace RbiPlatform.EndToEnd.Tests.Importing;

[Collection(nameof(EmptyPlant))]
public class ImportTests(EmptyPlant plant)
{
    private const string Header = "component,date,thickness_mm\n";

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task The_command_previews_refuses_keeps_good_rows_and_withdraws()
    {
        string[] server = ["--server", $"{plant.Http.BaseAddress}"];
        string[] import =
        [
            "import",
            plant.Platform.Folder.Write("cli.csv", "CML;Date;Actual\ncli;03.06.2009;0,34\ncli;never;0,33"),
            "--unit",
            "in",
            "--date-order",
            "dmy",
            .. server,
        ];

        var preview = await plant.Platform.RunAsync([.. import, "--dry-run"]);
        var whole = await plant.Platform.RunAsync(import);

        Assert.Equal((2, 2, false), (preview.ExitCode, whole.ExitCode, await plant.HasAsync("cli")));
        Assert.Matches("Actual +thickness", preview.Output);
        Assert.Contains("cli.csv, row 3: 'never' is not a date.", whole.Errors);

        var report = (
            await plant.Platform.RunAsync([.. import, "--keep-good-rows", "--wait", "--format", "json"])
        ).Json<ImportReport>();
        Assert.Equal(1, (await plant.Platform.ComponentAsync("cli")).ReadingsUsed);
        Assert.Contains(
            "Readings: 1.",
            (
                await plant.Platform.RunAsync([
                    "imports",
                    "withdraw",
                    $"{report.Id}",
                    "--reason",
                    "Wrong unit.",
                    .. server,
                ])
            ).Output
        );
        Assert.Contains(
            "Withdrawn: Wrong unit.",
            (await plant.Platform.RunAsync(["imports", "list", .. server])).Output
        );
    }

    [Fact]
    public async Task A_withdrawal_restores_the_register_and_the_settings_and_earlier_plans_still_replay()
    {
        await plant.RegisterAsync("old");
        var settings = await (await plant.Http.TryAsync(HttpMethod.Get, "/api/v1/settings")).TextAsync();
        var readings = $"{Header}old,2010-04-21,8.6\nstray,2010-04-21,8.6\nadopted,2010-04-21,8.6";
        var wrong = await ImportAsync(
            readings,
            "component,minimum_mm\nold,1\nstray,1\nadopted,1",
            ("settings", """{"gamma": {"cov": 0.7}}""")
        );
        await plant.Http.PostAsync<BatchReceipt>(
            "/api/v1/readings",
            new ReadingBatch([new("adopted-1", "adopted", new(2012, 1, 1), 8.5)])
        );
        await plant.Platform.SettleAsync();
        await plant.Http.PostAsync<Plan>("/api/v1/plans", new { });

        var withdrawn = await plant.Http.PostAsync<ImportWithdrawn>(
            $"/api/v1/imports/{wrong.Id}/withdraw",
            new ReasonGiven("Another plant's file.")
        );

        Assert.Equal((true, 3, 2), (wrong.Counts.SettingsChanged, withdrawn.Readings, withdrawn.Components));
        Assert.Contains("'adopted' (1 in all)", Assert.Single(withdrawn.Kept));
        Assert.Equal((5, false), ((await plant.RowAsync("old")).MinimumMm, await plant.HasAsync("stray")));
        Assert.Equal([8.5], await plant.WallsAsync("adopted"));
        Assert.Equal(settings, await (await plant.Http.TryAsync(HttpMethod.Get, "/api/v1/settings")).TextAsync());
        await plant.Platform.SettleAsync();
        Assert.Equal(0, (await plant.Http.GetAsync<ReplayReport>("/api/v1/replay")).Differences);
        Assert.Equal(3, (await ImportAsync(readings)).Counts.NewReadings);
    }

    [Fact]
    public async Task An_inspectors_file_cannot_change_the_register()
    {
        await plant.RegisterAsync("kept");
        var form = Form("component,date,thickness_mm,minimum_mm\nkept,2010-04-21,8.6,1", null);

        await ReportAsync(
            await (await plant.AsAsync(Roles.Inspector)).PostAsync("/api/v1/imports", form, Cancellation)
        );

        Assert.Equal([8.6], await plant.WallsAsync("kept"));
        Assert.Equal(5, (await plant.RowAsync("kept")).MinimumMm);
    }

    [Fact]
    public async Task An_import_that_takes_long_shows_its_progress_and_can_be_sent_again_under_its_id()
    {
        var id = Guid.NewGuid();
        await using var database = NpgsqlDataSource.Create(plant.Platform.Database!);
        Task<ImportReport> sending;
        await using (await LockedTransaction.BeginAsync(database, LockName.History, Cancellation))
        {
            sending = ImportAsync($"{Header}slow,2010-04-21,8.6", null, ("id", $"{id}"));
            await Eventually.TrueAsync("the import shows", async () =>
                (await plant.Http.GetAsync<ImportList>("/api/v1/imports")).Running.Any(running => running.Id == id)
            );
        }

        var first = await sending;
        var second = await ImportAsync($"{Header}slow,2010-04-21,8.6", null, ("id", $"{id}"));

        Assert.Equal((id, id, first.Counts), (first.Id, second.Id, second.Counts));
        Assert.Empty((await plant.Http.GetAsync<ImportList>("/api/v1/imports")).Running);
    }

    [Fact]
    public async Task A_misspelt_field_or_a_file_beyond_the_limit_is_refused()
    {
        var misspelt = await plant.Http.PostAsync(
            "/api/v1/imports",
            Form($"{Header}misspelt,2010-04-21,8.6", null, ("dry-run", "true")),
            Cancellation
        );
        var large = await plant.Http.PostAsync(
            "/api/v1/imports",
            new MultipartFormDataContent
            {
                { new ByteArrayContent(new byte[Intake.IntakeLimits.FileBytes + 1]), "readings", "large.csv" },
            },
            Cancellation
        );

        Assert.Equal(
            (HttpStatusCode.UnprocessableEntity, HttpStatusCode.RequestEntityTooLarge, false),
            (misspelt.StatusCode, large.StatusCode, await plant.HasAsync("misspelt"))
        );
        Assert.Contains("128 MB", await large.TextAsync());
    }

    [Fact]
    public async Task On_the_dashboard_an_engineer_maps_headers_settles_the_dates_imports_and_withdraws()
    {
        const string File = "Punkt;Dag;Gods\n<b>up;03.06.2009;8,6\n<b>up;04.06.2012;tynn";
        await using var visit = await Visit.StartAsync(plant.Platform, "/imports");
        await visit.ChooseAsync("Readings", plant.Platform.Folder.Write("norsk.csv", File));
        await visit.PressAsync("Preview");
        foreach (var (header, meaning) in new[] { ("Punkt", "component"), ("Dag", "date"), ("Gods", "thickness_mm") })
        {
            await visit.Page.GetByLabel($"Meaning of {header}").SelectOptionAsync(meaning);
        }

        await visit.FillAsync("Name of the mapping", "Contractor");
        await visit.PressAsync("Save mapping");
        await visit.SeesAsync("The mapping is saved.");
        await visit.PressAsync("Preview");
        await visit.SeesAsync("may be 3 June 2009 or 6 March 2009");
        await visit.SeesAsync("Say which with the field “Dates”.");
        await visit.Page.GetByLabel("Dates").SelectOptionAsync("Dmy");
        await visit.PressAsync("Preview");
        await visit.SeesAsync("row 3: 'tynn'");
        await visit.SeesAsync("<b>up");
        Assert.False(await plant.HasAsync("<b>up"));

        await visit.PressAsync("Import only the good rows");
        await visit.SeesAsync("Stored. 1 reading, 1 new component, 1 error left out.");
        Assert.Equal(
            1,
            (await ImportAsync(File, null, ("mappingName", "Contractor"), ("dateOrder", "dmy"), ("dryRun", "true")))
                .Counts
                .Duplicates
        );

        var entry = visit.Page.Locator("tr", new() { HasText = "norsk.csv" });
        await entry.GetByText("Withdraw…").ClickAsync();
        await visit.FillAsync("Reason", "A trial.");
        await visit.PressAsync("Withdraw the import");
        await visit.SeesAsync("<b>up: It is withdrawn, and no longer planned.");
        await visit.CaptureAsync("import-withdrawal");
        await visit.PressAsync("Confirm");
        await Microsoft.Playwright.Assertions.Expect(entry).ToContainTextAsync("Withdrawn");
        Assert.False(await plant.HasAsync("<b>up"));
    }

    private static MultipartFormDataContent Form(
        string readings,
        string? register,
        params (string Name, string Value)[] fields
    )
    {
        var form = new MultipartFormDataContent { { new StringContent(readings), "readings", "readings.csv" } };
        foreach (var (name, value) in register is null ? fields : [.. fields, ("register", register)])
        {
            if (name is "register" or "settings")
            {
                form.Add(new StringContent(value), name, name);
            }
            else
            {
                form.Add(new StringContent(value), name);
            }
        }

        return form;
    }

    private static async Task<ImportReport> ReportAsync(HttpResponseMessage response)
    {
        Assert.True(response.IsSuccessStatusCode, await response.TextAsync());
        return (await response.Content.ReadFromJsonAsync<ImportReport>(ProductJson.Results))!;
    }

    private async Task<ImportReport> ImportAsync(
        string readings,
        string? register = null,
        params (string, string)[] fields
    ) => await ReportAsync(await plant.Http.PostAsync("/api/v1/imports", Form(readings, register, fields)));
}
