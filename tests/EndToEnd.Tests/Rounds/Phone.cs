using System.Text.Json;
using Microsoft.Playwright;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Access;
using RbiPlatform.Contracts.Rounds;
using RbiPlatform.EndToEnd.Tests.Harness;

namespace RbiPlatform.EndToEnd.Tests.Rounds;

/// <summary>An inspector's browser with the round open, and a way to look into what it keeps.</summary>
internal sealed class Phone(Visit visit) : IAsyncDisposable
{
    public const string User = "day shift";

    private const string Scripts = "/_content/RbiPlatform.Reporting/round";

    public Visit Visit => visit;

    public IPage Page => visit.Page;

    public static async Task<Phone> StartAsync(TestPlatform platform, string path)
    {
        var key = await platform.Http.PostAsync<IssuedKey>("/api/v1/keys", new { name = User, role = "inspector" });
        return new Phone(await Visit.StartAsync(platform, path, key.Secret, phone: true));
    }

    public ILocator Field(string wall) => Page.GetByLabel(wall, new() { Exact = true });

    public ILocator Card(string wall) => Page.Locator("form").Filter(new() { Has = Field(wall) });

    public async Task EnterAsync(string wall, string value)
    {
        await Field(wall).FillAsync(value);
        await Field(wall).PressAsync("Enter");
    }

    public Task ShowsAsync(string counts) => Assertions.Expect(Page.Locator("#state")).ToHaveTextAsync(counts);

    /// <summary>Calls a function of the page's own outbox.</summary>
    public Task OutboxAsync(string function, params object[] arguments) =>
        Page.EvaluateAsync(
            $$"""
            async (json) => {
              const withoutNulls = (fields) => Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, value ?? undefined]));
              const given = JSON.parse(json).map((one) => (typeof one === "string" ? one : withoutNulls(one)));
              await (await import("{{Scripts}}/outbox.js")).{{function}}(...given);
            }
            """,
            JsonSerializer.Serialize(arguments, ProductJson.Stored)
        );

    /// <summary>Oldest first.</summary>
    public async Task<List<KeptEntry>> EntriesAsync()
    {
        var json = await Page.EvaluateAsync<string>(
            $$"""
            async () => {
              const kept = await (await import("{{Scripts}}/device.js")).entries();
              return JSON.stringify(kept.map(({ id, state, content, standing }) => ({ id, state, content: { id, ...content }, standing })));
            }
            """
        );
        return JsonSerializer.Deserialize<List<KeptEntry>>(json, ProductJson.Results)!;
    }

    public ValueTask DisposeAsync() => visit.DisposeAsync();
}

internal sealed record KeptEntry(string Id, string State, FieldEntry Content, EntryStanding? Standing = null);
