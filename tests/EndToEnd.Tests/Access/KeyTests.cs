using System.Net;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using Npgsql;
using RbiPlatform.Contracts.Access;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Access;

namespace RbiPlatform.EndToEnd.Tests.Access;

[Collection(nameof(EmptyPlant))]
public partial class KeyTests(EmptyPlant plant)
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_key_is_stored_as_a_hash_and_stops_working_once_revoked()
    {
        var (key, secret) = await plant.IssueAsync(Roles.Viewer);
        await using var database = NpgsqlDataSource.Create(plant.Platform.Database!);
        var row = await Sql.On(database)
            .ValueAsync<string>(
                "select keys::text || encode(hash, 'escape') from access.keys where id = $1",
                [key.Id],
                Cancellation
            );
        Assert.Contains(key.Name, row);
        Assert.DoesNotContain(secret[4..], row);
        Assert.Equal(
            HttpStatusCode.Conflict,
            (
                await plant.Http.TryAsync(HttpMethod.Post, "/api/v1/keys", new KeyRequest(key.Name, Roles.Viewer))
            ).StatusCode
        );
        Assert.Equal(
            HttpStatusCode.OK,
            (await plant.With(secret).TryAsync(HttpMethod.Get, "/api/v1/status")).StatusCode
        );

        await plant.Http.TryAsync(HttpMethod.Delete, $"/api/v1/keys/{key.Id}");

        var refused = await plant.With(secret).TryAsync(HttpMethod.Get, "/api/v1/status");
        Assert.Equal(
            (HttpStatusCode.Unauthorized, "application/problem+json"),
            (refused.StatusCode, refused.Content.Headers.ContentType?.MediaType)
        );
    }

    [Fact]
    public async Task An_admin_issues_a_key_on_the_dashboard_and_revoking_it_closes_its_open_page()
    {
        await using var admin = await Visit.StartAsync(plant.Platform, "/keys");
        await admin.FillAsync("Name", "Night shift");
        await admin.PressAsync("Issue key");
        await using var viewer = await Visit.StartAsync(
            plant.Platform,
            "/quarantine",
            await admin.Page.Locator(".notice code").InnerTextAsync()
        );
        await viewer.SeesAsync("Night shift");
        await Assertions.Expect(viewer.Page.GetByRole(AriaRole.Link, new() { Name = "Keys" })).ToHaveCountAsync(0);

        await admin.PressAsync("Revoke Night shift");
        await admin.PressAsync("Revoke for good");

        await viewer.SeesAsync("your sign-in has ended");
        await viewer.GoAsync("/quarantine");
        Assert.EndsWith("/sign-in?next=%2Fquarantine", viewer.Page.Url);
        var copies = await admin.Page.Context.CookiesAsync();
        await admin.PressAsync("Sign out");
        await admin.SeesAsync("Sign in to RbiPlatform");
        await admin.Page.Context.AddCookiesAsync(
            copies.Select(copy => new Microsoft.Playwright.Cookie
            {
                Name = copy.Name,
                Value = copy.Value,
                Domain = copy.Domain,
                Path = copy.Path,
            })
        );
        Assert.Equal(401, (await admin.Page.APIRequest.GetAsync("/api/v1/status")).Status);
    }

    [Fact]
    public async Task A_sign_in_needs_its_antiforgery_token_and_its_cookie_only_reads_for_this_origin()
    {
        using var browser = plant.Stranger();
        var token = Token().Match(await browser.GetStringAsync("/sign-in", Cancellation)).Groups[1].Value;
        Task<HttpResponseMessage> PostAsync(string path, string key, string token) =>
            browser.PostAsync(
                path,
                new FormUrlEncodedContent([
                    new("key", key),
                    new("next", "//elsewhere.invalid"),
                    new("__RequestVerificationToken", token),
                ]),
                Cancellation
            );

        Assert.Equal(HttpStatusCode.BadRequest, (await PostAsync("/sign-in", plant.Platform.Key, "")).StatusCode);
        Assert.Equal(HttpStatusCode.Unauthorized, (await PostAsync("/sign-in", "wrong", token)).StatusCode);
        Assert.Equal("/", $"{(await PostAsync("/sign-in", plant.Platform.Key, token)).Headers.Location}");

        Assert.Equal(HttpStatusCode.BadRequest, (await PostAsync("/sign-out", "", "")).StatusCode);
        Assert.Equal(HttpStatusCode.OK, (await browser.TryAsync(HttpMethod.Get, "/api/v1/keys")).StatusCode);
        Assert.Equal(
            HttpStatusCode.Unauthorized,
            (await browser.TryAsync(HttpMethod.Post, "/api/v1/quarantine/release")).StatusCode
        );
        Assert.Equal(HttpStatusCode.OK, (await browser.TryAsync(HttpMethod.Post, "/_blazor/negotiate")).StatusCode);
        browser.DefaultRequestHeaders.Add("Origin", "http://127.0.0.1:1");
        Assert.Equal(
            HttpStatusCode.Unauthorized,
            (await browser.TryAsync(HttpMethod.Post, "/_blazor/negotiate")).StatusCode
        );
    }

    [Fact]
    public async Task The_last_key_of_an_admin_cannot_be_revoked()
    {
        await using var platform = await TestPlatform.StartAsync();
        var first = Assert.Single((await platform.Http.GetAsync<KeyList>("/api/v1/keys")).Keys);
        async Task<HttpStatusCode> RevokeAsync() =>
            (await platform.Http.TryAsync(HttpMethod.Delete, $"/api/v1/keys/{first.Id}")).StatusCode;

        Assert.Equal(HttpStatusCode.Conflict, await RevokeAsync());
        await platform.Http.PostAsync<IssuedKey>("/api/v1/keys", new KeyRequest("second", Roles.Admin));
        Assert.Equal(HttpStatusCode.OK, await RevokeAsync());
    }

    [Fact]
    public async Task A_null_character_in_an_address_is_refused() =>
        Assert.Equal(
            HttpStatusCode.BadRequest,
            (await plant.Http.TryAsync(HttpMethod.Get, "/api/v1/round?plan=P%00")).StatusCode
        );

    [Fact]
    public async Task The_first_key_is_generated_and_a_caller_beyond_the_rate_is_told_to_wait()
    {
        string[] serve = ["serve", "--database", await Shared.NewDatabaseAsync(), "--urls", "http://127.0.0.1:0"];
        await using var server = new Rbi(serve, new Dictionary<string, string> { ["RBI_REQUESTS_PER_SECOND"] = "1" });
        using var http = Requests.Client(await server.AddressAsync(), Secret().Match(server.Errors).Value);
        var other = await http.PostAsync<IssuedKey>("/api/v1/keys", new KeyRequest("other", Roles.Viewer));

        var answers = await Task.WhenAll(
            Enumerable.Range(0, 30).Select(_ => http.TryAsync(HttpMethod.Get, "/api/v1/keys"))
        );

        Assert.Equal(
            TimeSpan.FromSeconds(1),
            answers.First(answer => answer.StatusCode == HttpStatusCode.TooManyRequests).Headers.RetryAfter?.Delta
        );
        Assert.Equal(
            HttpStatusCode.OK,
            (
                await Requests.Client(http.BaseAddress!, other.Secret).TryAsync(HttpMethod.Get, "/api/v1/imports")
            ).StatusCode
        );
    }

    [GeneratedRegex("""__RequestVerificationToken" value="([^"]+)""")]
    private static partial Regex Token();

    [GeneratedRegex(@"rbi_[\w-]{43}")]
    private static partial Regex Secret();
}
