using System.Net;
using System.Security.Claims;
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

    [Theory]
    [InlineData("Integrity", "member of Integrity · engineer", "/quarantine")]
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
}
