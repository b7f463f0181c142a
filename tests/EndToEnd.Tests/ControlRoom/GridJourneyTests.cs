using Microsoft.Playwright;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Dashboard.Grids;
using RbiPlatform.EndToEnd.Tests.Harness;
using static Microsoft.Playwright.Assertions;

namespace RbiPlatform.EndToEnd.Tests.ControlRoom;

public sealed class GridJourneyTests
{
    [Fact]
    public void Values_sort_as_numbers_and_those_that_are_missing_come_last()
    {
        Assert.Equal([2.5, 10, null], ValueOrder.Sort<double?>([10, null, 2.5], value => value, descending: false));
        Assert.Equal([10, 2.5, null], ValueOrder.Sort<double?>([null, 2.5, 10], value => value, descending: true));
        Assert.Equal(["A-9", "a-10", "B-1"], ValueOrder.Sort(["B-1", "a-10", "A-9"], id => id, descending: false));
    }

    [Fact]
    public async Task A_user_sorts_a_list_searches_it_and_chooses_its_columns()
    {
        await using var visit = await Visit.StartAsync(await Shared.DemoAsync(), "/circuits");
        await visit.PressAsync("Flagged");
        await Expect(Header(visit, "Flagged")).ToHaveAttributeAsync("aria-sort", "ascending");
        var ascending = await CountsAsync(visit);
        await visit.PressAsync("Flagged");
        await Expect(Header(visit, "Flagged")).ToHaveAttributeAsync("aria-sort", "descending");

        Assert.Equal(ascending.Order(), ascending);
        Assert.NotEqual(ascending.OrderBy(count => $"{count}", StringComparer.Ordinal), ascending);
        Assert.Equal(ascending.OrderDescending(), await CountsAsync(visit));

        await visit.FillAsync("Search", "cdu-101");
        await Expect(Column(visit, 1)).ToHaveTextAsync(["CDU-101"]);
        await visit.FillAsync("Search", "no such circuit");
        await visit.SeesAsync("None of these");

        await visit.PressAsync("Columns");
        await visit.Page.GetByLabel("Flagged").UncheckAsync();
        await Expect(Header(visit, "Flagged")).ToHaveCountAsync(0);
        await visit.CaptureAsync("grid-columns");
        await visit.GoAsync("/circuits");
        await visit.PressAsync("Columns (1 hidden)");
        await Expect(Header(visit, "Flagged")).ToHaveCountAsync(0);
        await visit.Page.GetByLabel("Flagged").CheckAsync();
        await Expect(Header(visit, "Flagged")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task The_database_sorts_and_pages_the_components_and_the_address_holds_the_view()
    {
        var demo = await Shared.DemoAsync();
        var ids = (await demo.Http.GetAsync<ComponentPage>("/api/v1/components?circuit=furnace&sort=id&limit=1000"))
            .Components.Select(component => component.Id)
            .ToList();
        await using var visit = await Visit.StartAsync(demo, "/components?circuit=furnace&sort=id&page=2");
        var shown = Column(visit, 1).Locator("a");
        await Expect(shown).ToHaveTextAsync(ids[50..100]);
        await Expect(Header(visit, "Component")).ToHaveAttributeAsync("aria-sort", "ascending");

        await visit.PressAsync("Go to previous page");
        await Expect(shown).ToHaveTextAsync(ids[..50]);
        await visit.PressAsync("Go to next page");
        await visit.SeesAsync($"51 to 100 of {ids.Count}");

        await visit.PressAsync("Component");
        await Expect(shown).ToHaveTextAsync(ids[^50..].AsEnumerable().Reverse());
        Assert.EndsWith("/components?circuit=furnace&sort=-id", visit.Page.Url, StringComparison.Ordinal);

        await visit.Page.GetByLabel("Search").PressSequentiallyAsync(ids[^1]);
        await Expect(shown).ToHaveTextAsync([ids[^1]]);
        await visit.FollowAsync("Components");
        await Expect(visit.Page.GetByLabel("Search")).ToHaveValueAsync("");
        await Expect(Header(visit, "Risk")).ToHaveAttributeAsync("aria-sort", "ascending");

        await visit.GoAsync("/components?circuit=furnace&sort=id&page=999");
        await Expect(shown.Last).ToHaveTextAsync(ids[^1]);
    }

    [Fact]
    public async Task The_database_searches_and_sorts_the_alerts()
    {
        await using var visit = await Visit.StartAsync(await Shared.DemoAsync(), "/alerts");
        await visit.FillAsync("Search", "'; fcc");
        await visit.SeesAsync("Nothing matches.");
        await visit.FillAsync("Search", "fcc-101-0");
        await visit.PressAsync("Component");
        await Expect(Column(visit, 1)).ToHaveTextAsync(["FCC-101-03", "FCC-101-07"]);
        await visit.PressAsync("Component");
        await Expect(Column(visit, 1)).ToHaveTextAsync(["FCC-101-07", "FCC-101-03"]);
    }

    private static ILocator Header(Visit visit, string title) =>
        visit.Page.GetByRole(AriaRole.Columnheader, new() { Name = title, Exact = true });

    private static ILocator Column(Visit visit, int number) =>
        visit.Page.Locator($"tbody tr[aria-rowindex] td:nth-child({number})");

    private static async Task<List<int>> CountsAsync(Visit visit) =>
        [.. (await Column(visit, 6).AllInnerTextsAsync()).Select(text => int.Parse(text, provider: null))];
}
