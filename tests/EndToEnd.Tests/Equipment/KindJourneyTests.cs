using Microsoft.Playwright;
using RbiPlatform.Assessment;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Results;
using RbiPlatform.EndToEnd.Tests.Harness;
using static Microsoft.Playwright.Assertions;

namespace RbiPlatform.EndToEnd.Tests.Equipment;

public sealed class KindJourneyTests
{
    private static readonly DateOnly Today = StudyFiles.Today;

    private static readonly string List = $"""
        equipment,kind,installed,failure_cost,valve_type,service_severity,protects,demands_per_year,set_pressure_bar,tubes,nominal_mm
        T-1,tank,{Today.AddYears(-9):O},800000,,,,,,,
        PSV-1,PSV,{Today.AddYears(-4):O},,conventional,moderate,T-1,0.01,10,,
        PSV-2,PSV,{Today.AddYears(-4):O},,conventional,moderate,T-1,0.01,10,,
        B-1,bundle,{Today.AddYears(-6):O},90000,,,,,,800,2.1
        """;

    private static readonly string Courses = $"""
        Tank,Course,Date,Tank diameter (ft),Liquid head (ft),SG,Nominal (in),Min measured (in)
        T-1,1,{Today.AddYears(-1):O},52,40,1,0.375,0.31
        T-1,2,{Today.AddYears(-1):O},52,32,1,0.375,0.36
        """;

    [Fact]
    public async Task A_failed_valve_test_and_a_tanks_internal_inspection_move_their_dates_in_the_due_list()
    {
        await using var platform = await TestPlatform.StartAsync();
        await platform.AskAsync<ImportReport>(
            "import",
            platform.Folder.Write("courses.csv", Courses),
            "--equipment-list",
            platform.Folder.Write("list.csv", List),
            "--wait"
        );
        await using var visit = await Visit.StartAsync(platform, "/due");
        Task ChooseAsync(string label, string value) =>
            visit.Page.GetByRole(AriaRole.Combobox, new() { Name = label }).First.SelectOptionAsync(value);
        async Task SeesDueAsync(string id, string work, DateOnly day)
        {
            await platform.SettleAsync();
            await visit.GoAsync("/due");
            await Expect(
                    visit.Page.GetByRole(AriaRole.Row).Filter(new() { HasText = id }).Filter(new() { HasText = work })
                )
                .ToContainTextAsync(day.Iso());
        }

        async Task OpenFormAsync(string id, string threat)
        {
            await visit.GoAsync($"/equipment?id={id}");
            await visit.Page.GetByText("Record an inspection or work").ClickAsync();
            await ChooseAsync("Looked for", threat);
        }

        await SeesDueAsync("PSV-1", "Test and overhaul", Today.AddYears(-4).AddYears(5));
        await SeesDueAsync("T-1", "Internal inspection of the bottom", Today.AddYears(-9).AddYears(10));

        await OpenFormAsync("PSV-1", "fails-to-open");
        await visit.FillAsync("Pop pressure", "1.3");
        await visit.PressAsync("Record it");
        await visit.SeesAsync("Open actions");
        await Expect(visit.Page.Locator("#like-valves")).ToContainTextAsync("PSV-2");
        await visit.CaptureAsync("kinds-valve");
        await SeesDueAsync("PSV-1", "Fails to open", Today);

        await OpenFormAsync("T-1", "tank-bottom");
        await ChooseAsync("Finding", "none");
        await visit.FillAsync("Thinnest from the soil side", "5.2");
        await visit.FillAsync("Thinnest from the product side", "4.8");
        await visit.FillAsync("Soil side's rate", "0.09");
        await visit.FillAsync("Product side's rate", "0.11");
        await visit.PressAsync("Record it");
        await Expect(visit.Page.Locator("#tank-bottom .chart")).ToBeVisibleAsync();
        await visit.SeesAsync("The safe fill height is");
        await visit.CaptureAsync("kinds-tank");
        await SeesDueAsync("T-1", "Internal inspection of the bottom", Years.After(Today, 11.3));
        await visit.CaptureAsync("kinds-due");

        await OpenFormAsync("B-1", "tube-leak");
        await ChooseAsync("Finding", "none");
        await visit.FillAsync(
            "Sample of walls",
            "1.62 1.66 1.70 1.71 1.74 1.75 1.76 1.77 1.78 1.80 1.81 1.83 1.84 1.86"
        );
        await visit.PressAsync("Record it");
        await Expect(visit.Page.Locator("#thinnest .chart")).ToBeVisibleAsync();
        await visit.CaptureAsync("kinds-bundle");

        var like = await platform.Http.GetAsync<EquipmentReport>("/api/v1/equipment/PSV-2/report");
        Assert.Equal(["PSV-1"], like.Equipment.Assessment!.Panels.Single(panel => panel.Id == "like-valves").Related);
        Assert.Equal(
            0,
            (
                await platform.RunAsync("replay", "--all", "--verify", "--server", $"{platform.Http.BaseAddress}")
            ).ExitCode
        );
    }
}
