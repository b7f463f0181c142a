using System.Net;
using System.Security.Claims;
using System.Text.Json;
using Microsoft.IdentityModel.Tokens;
using Microsoft.Playwright;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.EndToEnd.Tests.Harness;

namespace RbiPlatform.EndToEnd.Tests.Access;

[Collection(nameof(EmptyPlant))]
public class CompanySignInTests(EmptyPlant plant)
{
    [Fact]
    public async Task A_tokens_groups_give_its_role_and_its_name_goes_on_record()
    {
        const string Path = "/api/v1/components/by-token";
        Assert.Equal(
            HttpStatusCode.Forbidden,
            (
                await plant
                    .With(plant.Issuer.Token("Operations"))
                    .TryAsync(HttpMethod.Put, Path, new ComponentDetails("by-token"))
            ).StatusCode
        );

        await plant.With(plant.Issuer.Token("Integrity")).PutAsync<Receipt>(Path, new ComponentDetails("by-token"));

        Assert.Contains(
            "member of Integrity",
            await (
                await plant.With(plant.Issuer.Token("Operations")).TryAsync(HttpMethod.Get, $"{Path}/history")
            ).TextAsync()
        );
    }

    [Theory]
    [InlineData("expired", HttpStatusCode.Unauthorized)]
    [InlineData("for another audience", HttpStatusCode.Unauthorized)]
    [InlineData("from another issuer", HttpStatusCode.Unauthorized)]
    [InlineData("signed with another key", HttpStatusCode.Unauthorized)]
    [InlineData("unsigned", HttpStatusCode.Unauthorized)]
    [InlineData("without a mapped group", HttpStatusCode.Forbidden)]
    public async Task A_token_is_turned_away_when_it_is(string fault, HttpStatusCode expected)
    {
        var token = plant.Issuer.Token("Integrity", claims => _ = fault switch
            {
                "expired" => claims.Expires = DateTime.UtcNow.AddMinutes(-10),
                "for another audience" => claims.Audience = LocalIssuer.ClientId,
                "from another issuer" => claims.Issuer = "https://issuer.invalid",
                "signed with another key" => claims.SigningCredentials = new(
                    LocalIssuer.NewKey(),
                    SecurityAlgorithms.RsaSha256
                ),
                "unsigned" => claims.SigningCredentials = null,
                _ => (object)(
                    claims.Claims["groups"] = claims.Claims["roles"] = claims.Claims[ClaimTypes.Role] = "admin"
                ),
            });

        Assert.Equal(expected, (await plant.With(token).TryAsync(HttpMethod.Get, "/api/v1/status")).StatusCode);
    }

    [Fact]
    public async Task A_token_of_another_client_counts_only_if_that_is_stated_or_none_are()
    {
        var settings = plant.Issuer.Settings;
        settings["RBI_OIDC_CLIENTS"] = "field-app";
        await using var strict = await TestPlatform.StartAsync(settings);
        async Task<HttpStatusCode> StatusAsync(TestPlatform platform, string client)
        {
            using var http = Requests.Client(
                platform.Http.BaseAddress!,
                plant.Issuer.Token("Integrity", token => token.Claims["azp"] = client)
            );
            return (await http.TryAsync(HttpMethod.Get, "/api/v1/status")).StatusCode;
        }

        Assert.Equal(HttpStatusCode.OK, await StatusAsync(strict, "field-app"));
        Assert.Equal(HttpStatusCode.OK, await StatusAsync(strict, LocalIssuer.ClientId));
        Assert.Equal(HttpStatusCode.Unauthorized, await StatusAsync(strict, "canteen"));
        Assert.Equal(HttpStatusCode.OK, await StatusAsync(plant.Platform, "canteen"));
        Assert.Contains("RBI_OIDC_CLIENTS is not set", plant.Platform.Processes[0].Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Integrity", "member of Integrity · engineer", "/quarantine")]
    [InlineData("Operations", "member of Operations · viewer", "/quarantine")]
    [InlineData("Canteen", "signed in as member of Canteen, with no role", "/sign-in")]
    public async Task A_person_signs_in_at_the_issuer_and_returns_with_their_role(
        string group,
        string seen,
        string page
    )
    {
        await using var browser = await (await Shared.BrowserAsync()).NewContextAsync();
        var tab = await browser.NewPageAsync();
        await tab.GotoAsync($"{plant.Http.BaseAddress}quarantine");

        await tab.GetByText("Use your company account").ClickAsync();
        await tab.GetByText(group).ClickAsync();

        await Assertions.Expect(tab.GetByText(seen)).ToBeVisibleAsync();
        Assert.Equal(page, new Uri(tab.Url).AbsolutePath);
    }

    [Fact]
    public async Task Stock_tokens_of_Entra_and_Keycloak_pass_behind_a_trusted_proxy_and_the_log_says_why_others_fail()
    {
        var settings = new Dictionary<string, string>
        {
            ["RBI_OIDC_AUTHORITY"] = plant.Issuer.Authority,
            ["RBI_OIDC_CLIENT_ID"] = "rbi.plant",
            ["RBI_TRUSTED_PROXIES"] = "127.0.0.1",
        };
        await using var platform = await TestPlatform.StartAsync(settings);
        async Task<HttpStatusCode> StatusAsync(string issuer, string audience, string claims)
        {
            var token = plant.Issuer.Token("Staff", descriptor =>
            {
                descriptor.Issuer = issuer;
                descriptor.Audience = audience;
                descriptor.Claims = JsonSerializer.Deserialize<Dictionary<string, object>>(claims);
            });
            using var client = Requests.Client(platform.Http.BaseAddress!, token);
            return (await client.TryAsync(HttpMethod.Get, "/api/v1/keys")).StatusCode;
        }

        const string Entra = """{"sub": "1", "upn": "app", "roles": ["admin"]}""";
        const string Keycloak =
            """{"sub": "2", "azp": "rbi.plant", "resource_access": {"rbi.plant": {"roles": ["admin"]}}}""";
        const string RealmOnly =
            """{"sub": "3", "realm_access": {"roles": ["admin"]}, "resource_access": {"rbi": {"roles": ["admin"]}}}""";
        var authority = plant.Issuer.Authority;
        Assert.Equal(
            HttpStatusCode.OK,
            await StatusAsync($"https://sts.windows.net/{LocalIssuer.Tenant}/", "api://rbi.plant", Entra)
        );
        Assert.Equal(HttpStatusCode.OK, await StatusAsync(authority, "account", Keycloak));
        Assert.Equal(HttpStatusCode.Forbidden, await StatusAsync(authority, "rbi.plant", RealmOnly));
        Assert.Equal(
            HttpStatusCode.Unauthorized,
            await StatusAsync($"https://sts.windows.net/{Guid.Empty}/", "api://rbi.plant", Entra)
        );
        Assert.Equal(HttpStatusCode.Unauthorized, await StatusAsync(authority, "account", Entra));
        foreach (
            var remedy in new[] { "RBI_OIDC_ROLE_CLAIM", "RBI_OIDC_ISSUERS", "RBI_OIDC_AUDIENCE", "audience 'account'" }
        )
        {
            await Eventually.TrueAsync($"the log names {remedy}", () =>
                Task.FromResult(platform.Processes[0].Errors.Contains(remedy, StringComparison.Ordinal))
            );
        }

        Assert.Contains(
            "redirect_uri=https%3A%2F%2Frbi.example%2F",
            await RedirectBehindProxyAsync(platform),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "redirect_uri=http%3A%2F%2F127.0.0.1",
            await RedirectBehindProxyAsync(plant.Platform),
            StringComparison.Ordinal
        );
    }

    private static async Task<string> RedirectBehindProxyAsync(TestPlatform platform)
    {
        using var client = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false })
        {
            BaseAddress = platform.Http.BaseAddress,
        };
        client.DefaultRequestHeaders.Add("X-Forwarded-Host", "rbi.example");
        client.DefaultRequestHeaders.Add("X-Forwarded-Proto", "https");
        return (await client.TryAsync(HttpMethod.Get, "/sign-in/company")).Headers.Location!.OriginalString;
    }
}
