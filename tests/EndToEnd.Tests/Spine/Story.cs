using Microsoft.Playwright;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Results;
using RbiPlatform.EndToEnd.Tests.Harness;

namespace RbiPlatform.EndToEnd.Tests.Spine;

/// <summary>From files to a replayed plan: what every way of running the platform must do.</summary>
internal static class Story
{
    public static async Task TellAsync(TestPlatform platform)
    {
        var study = new StudyFiles(platform.Folder);
        await study.ImportAsync(platform);
        var offline = (
            await platform.RunAsync(["assess", .. study.Arguments, "--format", "json"])
        ).Json<PlantAssessment>();
        var live = await platform.Http.GetAsync<ComponentPage>("/api/v1/components");
        Assert.Equal(
            offline.Components.Select(component => component.Id),
            live.Components.Select(component => component.Id)
        );
        Assert.Empty(
            new Comparison().Add(offline.Components, live.Components, component => component.Id).Result("", "").Examples
        );

        var plan = await platform.AskAsync<Plan>("plan", "draft");
        await platform.AskAsync<Plan>("plan", "approve", plan.Id, "--review", "Sound.");
        Assert.Equal(PlanState.Issued, (await platform.AskAsync<Plan>("plan", "issue", plan.Id)).State);

        var safest = live.Components[^1];
        await using (var visit = await Visit.StartAsync(platform, "/components"))
        {
            var row = visit.Page.GetByRole(AriaRole.Row).Filter(new() { HasText = safest.Id });
            await Assertions.Expect(row).ToContainTextAsync($"{safest.NextInspection!.Date:O}");
            await visit.Page.EvaluateAsync("window.sameDocument = true");

            await platform.PostReadingsAsync(study.Thin(safest.Id));
            await Assertions.Expect(row).ToContainTextAsync("Below minimum");
            Assert.True(await visit.Page.EvaluateAsync<bool>("window.sameDocument"));
            await visit.FollowAsync(safest.Id);
            await Assertions.Expect(visit.Page.Locator(".chart .wide svg").First).ToBeVisibleAsync();
        }

        var changed = await platform.ComponentAsync(safest.Id);
        Assert.Equal(
            (StudyFiles.Today, DueRule.RiskLimit),
            (changed.NextInspection!.Date, changed.NextInspection.Rule)
        );

        var replay = await platform.AskAsync<ReplayReport>("replay", "--all", "--verify");
        Assert.Equal(0, replay.Differences);
        Assert.Equal(
            [("live", 24), (plan.Id, 24)],
            replay.Details.Take(2).Select(replayed => (replayed.Id, replayed.Items))
        );
    }
}
