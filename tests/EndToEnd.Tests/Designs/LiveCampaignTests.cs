using Microsoft.Playwright;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.EndToEnd.Tests.Harness;
using static Microsoft.Playwright.Assertions;

namespace RbiPlatform.EndToEnd.Tests.Designs;

public class LiveCampaignTests
{
    [Fact]
    public async Task A_reading_at_one_furnace_location_changes_its_neighbours_risk_and_the_proposed_campaign()
    {
        var demo = await Shared.DemoAsync();
        var before = await CurrentCampaignAsync(demo);
        var read = before.Items.Where(item => item.Circuit == "furnace").MaxBy(item => item.Value)!.Component;
        var height = int.Parse(read[^2..], provider: null);
        var neighbour = $"{read[..^2]}{(height == 21 ? 20 : height + 1):00}";
        var wall = await demo.ComponentAsync(read);
        var beside = await demo.ComponentAsync(neighbour);
        await using var visit = await Visit.StartAsync(demo, "/circuit?id=furnace");
        var cell = visit.Page.Locator($".map i[title^='{neighbour}:']");
        var shown = await cell.GetAttributeAsync("title");

        var reading = new Reading("furnace-test", read, wall.AsOf, Math.Round(wall.ThicknessMm!.Mean - 0.9, 1));
        (
            await demo.Ingestion.TryAsync(HttpMethod.Post, "/api/v1/readings", new { readings = new[] { reading } })
        ).EnsureSuccessStatusCode();
        await demo.SettleAsync();

        var now = await demo.ComponentAsync(neighbour);
        var after = await CurrentCampaignAsync(demo);
        Assert.Equal(beside.ReadingsUsed, now.ReadingsUsed);
        Assert.True(now.Risk!.Value > 2 * beside.Risk!.Value);
        Assert.NotEqual(Furnace(before), Furnace(after));
        Assert.True(after.ExpectedLossWithout > before.ExpectedLossWithout);
        await Expect(cell).Not.ToHaveAttributeAsync("title", shown!);
        await Expect(visit.Page.Locator(".map .marked")).ToHaveCountAsync(Furnace(after).Distinct().Count());
    }

    [Fact]
    public async Task A_planner_moves_the_map_through_time_searches_for_a_design_and_tries_another_budget()
    {
        await using var visit = await Visit.StartAsync(await Shared.DemoAsync(), "/circuit?id=welds");
        await visit.SeesAsync("Does the model fit?");
        await visit.Page.GetByLabel("Show").SelectOptionAsync("Wall");
        await visit.SeesAsync("Expected wall, mm");
        var cell = visit.Page.Locator(".map i").First;
        var atHorizon = await cell.GetAttributeAsync("title");
        await visit.Page.GetByRole(AriaRole.Slider).PressAsync("Home");
        await Expect(cell).Not.ToHaveAttributeAsync("title", atHorizon!);

        await visit.FollowAsync("Design an inspection");
        await visit.FillAsync("At most this many", "0");
        await visit.PressAsync("Search");
        await visit.SeesAsync("The budget is 0, but the required locations number 1.");
        await visit.Page.Locator("summary").ClickAsync();
        await visit.FillAsync("At most this many", "7");
        await visit.PressAsync("Search");
        await visit.SeesAsync("In this design (7)");
        await Expect(visit.Page.Locator(".map .marked")).ToHaveCountAsync(7);

        await visit.FollowAsync("Shutdowns");
        await visit.FillAsync("Budget", "2000");
        await visit.Page.GetByLabel("Only try them").CheckAsync();
        await visit.PressAsync("Try these terms");
        await visit.SeesAsync("A campaign for 2,000");
        await visit.SeesAsync("The budget does not reach its reading");
        var download = await visit.Page.RunAndWaitForDownloadAsync(() => visit.FollowAsync("The trial's work list"));
        Assert.StartsWith(
            "component,circuit,due,reason",
            await File.ReadAllTextAsync(await download.PathAsync(), TestContext.Current.CancellationToken),
            StringComparison.Ordinal
        );
    }

    internal static Task<PlantCampaign> CurrentCampaignAsync(TestPlatform platform) =>
        Eventually.ValueAsync("the campaign catches up", async () =>
        {
            var proposed = await platform.Http.GetAsync<ProposedCampaign>("/api/v1/plant-campaign");
            Assert.Null(proposed.Failure);
            return proposed.Current ? proposed.Campaign : null;
        });

    private static string[] Furnace(PlantCampaign campaign) =>
        [.. campaign.Items.Where(item => item.Circuit == "furnace").Select(item => item.Component)];
}
