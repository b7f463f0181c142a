using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Futures;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.EndToEnd.Tests.Harness;
using static Microsoft.Playwright.Assertions;

namespace RbiPlatform.EndToEnd.Tests.Futures;

public sealed class OutlookJourneyTests
{
    [Fact]
    public async Task An_outlook_runs_as_a_job_replays_and_is_the_same_as_offline()
    {
        var today = StudyFiles.Today;
        var rows =
            from wall in Enumerable.Range(1, 12)
            from age in Enumerable.Sequence(4, 16, step: 4)
            select $"W{wall},C{wall % 2},North,U{wall % 2},{today.AddYears(-18):O},12,6,{today.AddYears(age - 18):O},{12 - (0.12 + 0.012 * wall) * age:0.0}";
        await using var platform = await TestPlatform.StartAsync();
        var file = platform.Folder.Write(
            "walls.csv",
            string.Join(
                '\n',
                rows.Prepend("component,circuit,site,process_unit,installed,nominal_mm,minimum_mm,date,thickness_mm")
            )
        );
        await platform.AskAsync<ImportReport>("import", file, "--wait");

        await using var visit = await Visit.StartAsync(platform, "/outlook");
        await visit.FillAsync("Years", "15");
        await visit.PressAsync("Work it out");
        await Expect(visit.Page.Locator("#outlook")).ToContainTextAsync("The codes' intervals");
        await visit.Page.GetByLabel("Part of the plant").SelectOptionAsync("2");
        await visit.CaptureAsync("outlook");

        var stored = (await platform.Http.GetAsync<DesignJob>("/api/v1/design-jobs/D-1")).Outlook!;
        var offline = (
            await Rbi.RunAsync("outlook", file, "--years", "15", "--as-of", $"{stored.AsOf:O}", "--format", "json")
        ).Json<PlantOutlook>();
        Assert.Equal(stored.Parts[2].Policies[2].Years, offline.Parts[2].Policies[2].Years);
        Assert.InRange(stored.Years[^1].WallsBelowMinimum.Mean, 3, 11);
        Assert.Equal(
            0,
            (
                await platform.RunAsync("replay", "--all", "--verify", "--server", $"{platform.Http.BaseAddress}")
            ).ExitCode
        );
    }
}
