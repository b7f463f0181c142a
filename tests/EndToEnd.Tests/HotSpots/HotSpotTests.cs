using System.Net;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.EndToEnd.Tests.Harness;

namespace RbiPlatform.EndToEnd.Tests.HotSpots;

public class HotSpotTests
{
    [Fact]
    public async Task The_command_follows_the_campaign_of_the_thesis()
    {
        var result = (
            await Rbi.RunAsync(
                "hotspots",
                "--prior",
                "high",
                "--target",
                "0.3",
                "--findings",
                "samples/hot-spots/findings.csv",
                "--format",
                "json"
            )
        ).Json<HotSpotAssessment>();

        Assert.Equal((9, 9, CampaignAdvice.Stop), (result.Required, result.Inspected, result.Advice));
    }

    [Fact]
    public async Task Each_recorded_finding_changes_the_advice()
    {
        const string Path = "/api/v1/hot-spot-campaigns/flare%2F2";
        var http = (await Shared.DemoAsync()).Http;
        var today = DateOnly.FromDateTime(DateTime.Now);
        var terms = new CampaignTerms
        {
            Circuit = "flare",
            Prior = NamedPrior.Uniform,
            PriorReason = "Never inspected",
            Target = 0.25,
            TargetReason = "Medium consequence",
        };
        async Task<CampaignAdvice?> AfterAsync(HttpMethod method, string route, object? body = null)
        {
            var response = await http.TryAsync(method, Path + route, body);
            Assert.True(response.IsSuccessStatusCode, await response.TextAsync());
            return (await http.GetAsync<HotSpotCampaign>(Path)).Assessment.Advice;
        }

        Assert.Equal(
            HttpStatusCode.UnprocessableEntity,
            (await http.TryAsync(HttpMethod.Put, Path, terms with { PriorReason = null })).StatusCode
        );
        Assert.Equal(HttpStatusCode.NotFound, (await http.TryAsync(HttpMethod.Get, Path)).StatusCode);
        await http.PutAsync<Receipt>(Path, terms);

        Assert.Equal(
            CampaignAdvice.Continue,
            await AfterAsync(HttpMethod.Post, "/findings", new HotSpotFinding("A", today, false))
        );
        Assert.Equal(
            CampaignAdvice.Escalate,
            await AfterAsync(HttpMethod.Post, "/findings", new HotSpotFinding("B/1", today, true))
        );
        Assert.Equal(
            CampaignAdvice.Continue,
            await AfterAsync(HttpMethod.Post, "/special-cases", new SpecialCase("B/1", "A valve drips onto it"))
        );
        Assert.Equal(
            CampaignAdvice.Stop,
            await AfterAsync(HttpMethod.Post, "/findings", new HotSpotFinding("C", today, false))
        );
        Assert.Equal(
            CampaignAdvice.Escalate,
            await AfterAsync(HttpMethod.Delete, "/special-cases/B%2F1?reason=The%20valve%20was%20dry")
        );
    }

    [Fact]
    public async Task An_engineer_starts_a_campaign_and_sets_a_special_case_aside()
    {
        await using var visit = await Visit.StartAsync(await Shared.DemoAsync(), "/hot-spots");
        await visit.FillAsync("Name", "Separator outlets");
        await visit.FillAsync("Corrosion group", "separators");
        await visit.FillAsync("Target, in 100", "30");
        await visit.FillAsync("Reason for the prior", "Water lies in the low points");
        await visit.FillAsync("Reason for the target", "The hot spots are easy to find");
        await visit.SeesAsync("Clean hot spots needed: 9.");
        await visit.PressAsync("Start campaign");
        await visit.SeesAsync("Inspect 9 more");

        await visit.FillAsync("Hot spot inspected", "S-1");
        await visit.Page.GetByLabel("Result").SelectOptionAsync("corroded");
        await visit.PressAsync("Record finding");
        await visit.SeesAsync("Escalate.");

        await visit.Text("Set a special case aside").ClickAsync();
        await visit.Page.Locator("form").GetByLabel("Special case").SelectOptionAsync("S-1");
        await visit.FillAsync("Hot spot to take its place", "S-10");
        await visit.FillAsync("What makes it unlike the group", "A valve drips onto it");
        await visit.PressAsync("Set aside");
        await visit.SeesAsync("S-10 was chosen in place of S-1");
        await visit.SeesAsync("Inspect 9 more");
    }
}
