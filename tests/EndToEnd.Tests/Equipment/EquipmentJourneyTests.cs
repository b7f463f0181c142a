using ClosedXML.Excel;
using Microsoft.Playwright;
using Npgsql;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Results;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.EndToEnd.Tests.Importing;
using RbiPlatform.History;
using RbiPlatform.History.Equipment;
using static Microsoft.Playwright.Assertions;

namespace RbiPlatform.EndToEnd.Tests.Equipment;

public sealed class EquipmentJourneyTests
{
    private static readonly DateOnly Today = StudyFiles.Today;

    private static readonly string Walls = $"""
        CML,Circuit,Equipment,{Today.AddYears(-9):O},{Today.AddYears(-5):O},{Today.AddYears(-1):O}
        d1,Overhead,D-101,15.2,14.4,13.5
        d2,Reflux,D-101,15.5,15.1,14.8
        p1,Feed,P-7,6.9,6.6,6.4
        x1,Other,X-9,9.9,9.6,9.4
        """;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task An_engineer_goes_from_the_empty_template_to_a_ranked_unit_and_follows_the_working()
    {
        await using var platform = await TestPlatform.StartAsync();
        await using var visit = await Visit.StartAsync(platform, "/ranking");
        var template = await visit.Page.RunAndWaitForDownloadAsync(() =>
            visit.FollowAsync("template of the equipment list")
        );
        await template.SaveAsAsync(platform.Folder["list.xlsx"]);
        FillIn(platform.Folder["list.xlsx"]);

        await visit.FollowAsync("import it");
        await visit.ChooseAsync("Readings", platform.Folder.Write("walls.csv", Walls));
        await visit.ChooseAsync("Equipment list", platform.Folder["list.xlsx"]);
        await visit.Page.GetByText("How to read the files").ClickAsync();
        await visit.Page.GetByLabel("Unit").First.SelectOptionAsync(new SelectOptionValue { Index = 1 });
        await visit.PressAsync("Preview");
        await visit.SeesAsync("The fluid 'sour gas' is taken as C1-C2, with H2S.");
        await visit.SeesAsync("Level 1 does not cover a tank.");
        await visit.CaptureAsync("equipment-import");
        await visit.PressAsync("Import");
        await visit.SeesAsync("4 new pieces of equipment");
        await platform.SettleAsync();

        await visit.GoAsync("/?processUnit=Crude");
        await Expect(visit.Page.Locator("#ranking tbody td:first-child a")).ToHaveCountAsync(4);
        await Expect(visit.Page.Locator("#by-area .chart")).ToBeVisibleAsync();
        await visit.SeesAsync("The worst tenth carries");
        await visit.CaptureAsync("equipment-overview");
        await visit.Page.Locator("#by-cost .matrix a").First.ClickAsync();
        await visit.SeesAsync("by cost");
        await visit.FollowAsync("Show all");
        await Expect(visit.Page.Locator("#gaps tbody tr").First).ToContainTextAsync("tank");
        await visit.CaptureAsync("equipment-ranking");

        await visit.FollowAsync("D-101");
        await visit.SeesAsync("diesel, taken as C9-C12");
        await visit.SeesAsync("What better protection would save");
        await visit.CaptureAsync("equipment-working");
        var before = (await platform.ComponentAsync("d1")).Risk!;
        await visit.FollowAsync("Edit");
        await visit.FillAsync("Fluid", "water");
        await visit.FillAsync("Reason for the change", "Now in wash water.");
        await visit.PressAsync("Save equipment");
        await visit.SeesAsync("A leak costs:");
        await visit.CaptureAsync("equipment-edit");
        await visit.PressAsync("Confirm");
        await visit.SeesAsync("water, taken as water");
        await platform.SettleAsync();
        Assert.True((await platform.ComponentAsync("d1")).Risk!.ProbabilityLimit > before.ProbabilityLimit);

        await visit.Page.GetByLabel("Withdraw: Fluid: diesel → water.").ClickAsync();
        await visit.FillAsync("Why it was a mistake", "The wrong drum.");
        await visit.DecideAsync("Withdraw the record");
        await visit.SeesAsync("diesel, taken as C9-C12");

        await visit.FollowAsync("What if");
        await visit.Page.GetByLabel("Detection").SelectOptionAsync("A");
        await visit.PressAsync("Replay");
        await visit.SeesAsync("A leak costs:");
        await visit.CaptureAsync("equipment-what-if");

        await visit.GoAsync("/risk-settings?unit=Crude");
        await visit.FillAsync("Cost of an injury", "20000000");
        await visit.FillAsync("Reason", "Our own figure.");
        await visit.DecideAsync("Save figures");
        await visit.CaptureAsync("equipment-settings");
        await platform.SettleAsync();
        Assert.True((await platform.ComponentAsync("d1")).Risk!.Consequence > before.Consequence);

        await visit.GoAsync("/changes");
        await Expect(visit.Page.Locator("#equipment-changes"))
            .ToContainTextAsync("It was added to the equipment list.");
    }

    [Fact]
    public async Task A_change_recomputes_only_its_piece_its_group_and_their_circuits_and_a_plan_keeps_its_tables()
    {
        await using var platform = await TestPlatform.StartAsync();
        var walls = platform.Folder.Write("walls.csv", Walls);
        var list = platform.Folder.Write(
            "list.csv",
            """
            equipment,kind,fluid,phase,operating_pressure_mpa,inventory_kg,inventory_group,minimum_mm,mitigation
            D-101,drum,diesel,liquid,1,2000,Front,11,deluge
            P-7,pipe,diesel,liquid,1,300,Front,3,
            E-5,exchanger,naphtha,liquid,1,900,Front,,
            X-9,drum,naphtha,liquid,1,900,Back,5,
            =Y,drum,naphtha,liquid,1,900,,,
            """
        );
        await platform.AskAsync<ImportReport>("import", walls, "--unit", "mm", "--equipment-list", list, "--wait");
        var live = await platform.Http.GetAsync<PlantRisk>("/api/v1/risk");
        var offline = (
            await platform.RunAsync("risk", list, "--readings", walls, "--unit", "mm", "--format", "json")
        ).Json<PlantRisk>();
        Assert.Equal(0, new Comparison().Add("risk", offline, live).Result("", "").Differences);
        var plan = await platform.Http.PostAsync<Plan>("/api/v1/plans", new { });

        await using var database = NpgsqlDataSource.Create(platform.Database!);
        Task<List<string>> BeyondAsync(string table, long position) =>
            Sql.On(database)
                .ListAsync<string>(
                    $"select key from {table} where position > $1 order by key",
                    [position],
                    Cancellation
                );
        var run = (await EquipmentProgress.ReadAsync(Sql.On(database), Cancellation)).Run;
        var edit = new
        {
            equipment = new[] { new { id = "E-5", values = new { inventory_kg = 30_000 } } },
            reason = "Weighed.",
        };
        await platform.Http.PostAsync<Receipt>("/api/v1/equipment-list", edit);
        await platform.SettleAsync();

        Assert.Equal(["D-101", "E-5", "P-7"], await BeyondAsync("design.equipment", run));
        Assert.Equal(["Feed", "Overhead", "Reflux"], await BeyondAsync("updating.posteriors", plan.Basis.Position));

        var table = platform.Folder.Write(
            "ours.csv",
            "mitigation;reduction\nnone;0\nblowdown;0,25\ndeluge;0,9\nfoam;0,15\nmonitors;0,05"
        );
        Assert.Equal(
            0,
            (
                await platform.RunAsync(
                    "tables",
                    "mitigation",
                    "--replace-with",
                    table,
                    "--output",
                    platform.Folder["settings.json"]
                )
            ).ExitCode
        );
        var deluged = (await platform.Http.GetAsync<EquipmentAssessment>("/api/v1/equipment/D-101/risk"))
            .Consequence!
            .AreaM2!
            .Value;
        await platform.AskAsync<ImportReport>("import", "--settings", platform.Folder["settings.json"], "--wait");
        Assert.Equal(
            deluged / 8,
            (await platform.Http.GetAsync<EquipmentSummary>("/api/v1/equipment/D-101"))
                .Assessment!
                .Consequence!
                .AreaM2!
                .Value,
            1e-6
        );
        var later = await platform.Http.PostAsync<Plan>("/api/v1/plans", new { });
        Assert.Equal(("mitigation", 5), (Assert.Single(later.Tables!.Except(plan.Tables!)).Name, later.Equipment));

        var replay = await platform.AskAsync<ReplayReport>("replay", "--all");
        Assert.Equal((0, null), (replay.Differences, replay.Details[0].Note));
        await File.WriteAllBytesAsync(
            platform.Folder["evidence"],
            await platform.Http.GetByteArrayAsync($"/api/v1/plans/{later.Id}/evidence", Cancellation),
            Cancellation
        );
        Assert.Equal(0, (await platform.RunAsync("verify", platform.Folder["evidence"])).ExitCode);

        foreach (var format in new[] { "csv", "xlsx" })
        {
            var exported = platform.Folder[$"exported.{format}"];
            await File.WriteAllBytesAsync(
                exported,
                await platform.Http.GetByteArrayAsync($"/api/v1/equipment-list?format={format}", Cancellation),
                Cancellation
            );
            Assert.Null((await platform.AskAsync<ImportReport>("import", "--equipment-list", exported)).Id);
        }
    }

    private static void FillIn(string template)
    {
        string[] rows =
        [
            "equipment=D-101; description=<b>Reflux</b> drum; kind=Vessel; installed=2005-06-01; diameter_mm=2000; nominal_mm=16; pressure_mpa=15 barg; allowable_stress_mpa=138; yield_strength_mpa=260; tensile_strength_mpa=485; fluid=diesel; phase=liquid; operating_pressure_mpa=145 psig; operating_temperature_c=356 °F; inventory_kg=26455 lb; inventory_group=Overhead; mitigation=monitors",
            "equipment=P-7; kind=Line; nps=6; nominal_mm=7.1; pressure_mpa=4; fluid=sour gas; phase=vapour; operating_pressure_mpa=3; operating_temperature_c=45; inventory_group=Overhead; toxic_fraction=4%; detection=B; isolation=remote",
            "equipment=E-5; kind=exchanger; fluid=naphtha; operating_pressure_mpa=0.8",
            "equipment=T-1; kind=tank; fluid=crude",
        ];
        using var workbook = new XLWorkbook(template);
        var sheet = workbook.Worksheet(1);
        foreach (var (index, row) in rows.Index())
        {
            foreach (var cell in $"{row}; process_unit=Crude".Split("; ").Select(pair => pair.Split('=')))
            {
                sheet
                    .Cell(
                        index + 3,
                        sheet.Row(1).CellsUsed().Single(header => header.GetText() == cell[0]).Address.ColumnNumber
                    )
                    .Value = cell[1];
            }
        }

        workbook.Save();
    }
}
