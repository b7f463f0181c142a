using Deque.AxeCore.Playwright;
using Microsoft.Playwright;
using RbiPlatform.Contracts;
using RbiPlatform.Dashboard.Shell;
using RbiPlatform.EndToEnd.Tests.Harness;

namespace RbiPlatform.EndToEnd.Tests.ControlRoom;

public sealed class AccessibilityTests
{
    /// <summary>The pages that no menu entry leads to.</summary>
    private static readonly string[] Details =
    [
        "/component?id=CDU-101-03",
        "/component?id=FCC-101-07",
        "/register?id=D-101",
        "/circuit?id=FCC-101",
        "/circuit?id=furnace",
        "/plan?id=P-1",
        "/action?id=A-1",
        "/equipment?id=E-301",
        "/plant?processUnit=Crude%20unit",
        "/settings?circuit=furnace",
        "/investigation?component=FCC-101-07",
    ];

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, true)]
    public async Task No_page_has_a_serious_finding_or_scrolls_sideways(bool phone, bool dark)
    {
        await using var visit = await Visit.StartAsync(await Shared.DemoAsync(), phone: phone, dark: dark);
        var pages = new Queue<string>([.. MenuEntry.All.Select(entry => entry.Address), .. Details]);
        Assert.True(pages.Count > 20);

        var findings = new List<string>();
        while (pages.TryDequeue(out var page))
        {
            await visit.GoAsync(page);
            await visit.Page.Locator("main .card, main .notice").First.WaitForAsync();
            await Assertions.Expect(visit.Page.Locator(".state")).Not.ToContainTextAsync("Connecting");
            var scan = await visit.Page.RunAxe();
            findings.AddRange(
                scan.Violations.Where(found => found.Impact is "serious" or "critical")
                    .Select(found => $"{page}: {found.Id} at {found.Nodes[0].Html}")
            );
            if (await visit.Page.EvaluateAsync<bool>("document.documentElement.scrollWidth > innerWidth"))
            {
                findings.Add($"{page} is wider than the screen.");
            }

            if (page is "/jackets" or "/hot-spots")
            {
                await visit.Page.Locator("main a[href*='?id=']").First.WaitForAsync();
                pages.Enqueue((await LinksAsync(visit, "main a[href*='?id=']"))[0]);
            }
        }

        Assert.True(findings.Count == 0, string.Join('\n', findings));
    }

    [Fact]
    public async Task A_cell_of_the_matrix_can_be_reached_and_opened_by_keyboard()
    {
        await using var visit = await Visit.StartAsync(await Shared.DemoAsync());
        await visit.SeesAsync("Risk matrix");
        for (
            var presses = 0;
            presses < 60 && !await visit.Page.EvaluateAsync<bool>("document.activeElement.closest('.matrix') !== null");
            presses++
        )
        {
            await visit.Page.Keyboard.PressAsync("Tab");
        }

        await visit.Page.Keyboard.PressAsync("Enter");
        await visit.SeesAsync("Ranking: cell ");
    }

    private static Task<string[]> LinksAsync(Visit visit, string selector) =>
        visit
            .Page.Locator(selector)
            .EvaluateAllAsync<string[]>("links => links.map(link => link.getAttribute('href'))");
}
