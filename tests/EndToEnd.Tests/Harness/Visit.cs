using Microsoft.Playwright;

namespace RbiPlatform.EndToEnd.Tests.Harness;

/// <summary>One person's signed-in browser. When it ends, it checks that no script failed and no request went to another host.</summary>
internal sealed class Visit : IAsyncDisposable
{
    private readonly List<string> faults = [];

    private Visit(IPage page) => Page = page;

    public IPage Page { get; }

    /// <param name="key">By default, the admin's.</param>
    public static async Task<Visit> StartAsync(
        TestPlatform platform,
        string path = "/",
        string? key = null,
        bool phone = false,
        bool dark = false
    ) => await StartAsync(platform.Http.BaseAddress!, key ?? platform.Key, path, phone, dark);

    public static async Task<Visit> StartAsync(Uri home, string key, string path, bool phone = false, bool dark = false)
    {
        var context = await (await Shared.BrowserAsync()).NewContextAsync(
            new()
            {
                BaseURL = $"{home}",
                ViewportSize = phone ? new() { Width = 390, Height = 844 } : new() { Width = 1360, Height = 900 },
                ColorScheme = dark ? ColorScheme.Dark : ColorScheme.Light,
            }
        );
        context.SetDefaultTimeout((float)Eventually.Limit.TotalMilliseconds / 2);
        var visit = new Visit(await context.NewPageAsync());
        visit.Page.PageError += (_, error) => visit.faults.Add(error);
        context.Request += (_, request) =>
            visit.faults.AddRange(
                new Uri(request.Url).Authority is { Length: > 0 } host && host != home.Authority ? [request.Url] : []
            );
        await visit.Page.GotoAsync($"/sign-in#{key}");
        await visit.Page.WaitForURLAsync(url => !url.Contains("/sign-in", StringComparison.Ordinal));
        await visit.GoAsync(path);
        return visit;
    }

    public async Task GoAsync(string path)
    {
        await Page.GotoAsync(path);
        await Page.Locator("h1").WaitForAsync();
    }

    /// <summary>Saves a picture of the page, if RBI_SCREENSHOTS names a folder for them.</summary>
    public Task CaptureAsync(string name) => CaptureAsync(Page, name);

    public static async Task CaptureAsync(IPage page, string name)
    {
        if (Environment.GetEnvironmentVariable("RBI_SCREENSHOTS") is { Length: > 0 } folder)
        {
            await page.ScreenshotAsync(
                new PageScreenshotOptions { Path = Path.Combine(folder, $"{name}.png"), FullPage = true }
            );
        }
    }

    public ILocator Text(string text) => Page.GetByText(text).First;

    public Task SeesAsync(string text) => Assertions.Expect(Text(text)).ToBeVisibleAsync();

    public Task PressAsync(string button) =>
        Page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).First.ClickAsync();

    /// <summary>Asks what a decision would do, confirms it, and waits for the preview to go: it has the outcome's words.</summary>
    public async Task DecideAsync(string button)
    {
        await PressAsync(button);
        var confirm = await Page.GetByRole(AriaRole.Button, new() { Name = "Confirm", Exact = true })
            .First.ElementHandleAsync();
        await confirm.ClickAsync();
        await confirm.WaitForElementStateAsync(ElementState.Hidden);
    }

    public Task FollowAsync(string link) =>
        Page.GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).First.ClickAsync();

    public Task FillAsync(string label, string value) =>
        Page.GetByLabel(label).Filter(new() { Visible = true }).First.FillAsync(value);

    public async ValueTask DisposeAsync()
    {
        await Page.Context.DisposeAsync();
        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }
}
