using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Access;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.EndToEnd.Tests.Harness;

namespace RbiPlatform.EndToEnd.Tests.Access;

/// <summary>An empty platform that trusts a local issuer. The tests of access, imports and field apps take turns on it.</summary>
[CollectionDefinition(nameof(EmptyPlant))]
public sealed class EmptyPlant : IAsyncLifetime, ICollectionFixture<EmptyPlant>
{
    internal LocalIssuer Issuer { get; private set; } = null!;

    internal TestPlatform Platform { get; private set; } = null!;

    internal HttpClient Http => Platform.Http;

    public async ValueTask InitializeAsync()
    {
        Issuer = await LocalIssuer.StartAsync();
        Platform = await TestPlatform.StartAsync(Issuer.Settings);
    }

    public async ValueTask DisposeAsync()
    {
        await Platform.DisposeAsync();
        await Issuer.DisposeAsync();
    }

    internal Task<IssuedKey> IssueAsync(string role) =>
        Http.PostAsync<IssuedKey>(
            "/api/v1/keys",
            new KeyRequest($"{role} {Guid.NewGuid():N}"[..(role.Length + 9)], role)
        );

    internal HttpClient With(string key) => Requests.Client(Http.BaseAddress!, key);

    internal async Task<HttpClient> AsAsync(string role) => With((await IssueAsync(role)).Secret);

    /// <summary>Has no key, keeps cookies, and does not follow redirects.</summary>
    internal HttpClient Stranger() =>
        new(new HttpClientHandler { AllowAutoRedirect = false }) { BaseAddress = Http.BaseAddress };

    internal Task<Receipt> RegisterAsync(string id) =>
        Http.PutAsync<Receipt>(
            $"/api/v1/components/{id}?reason=Again",
            new ComponentDetails(id)
            {
                Circuit = id,
                Installed = new(2005, 1, 1),
                NominalMm = 9,
                MinimumMm = 5,
            }
        );

    internal async Task<List<double>> WallsAsync(string id) =>
        [
            .. (await Http.GetAsync<ReadingPage>($"/api/v1/components/{id}/readings")).Readings.Select(reading =>
                reading.ThicknessMm
            ),
        ];

    internal Task<ComponentDetails> RowAsync(string id) =>
        Http.GetAsync<ComponentDetails>($"/api/v1/components/{id}/register");

    internal async Task<bool> HasAsync(string id) =>
        (await Http.TryAsync(HttpMethod.Get, $"/api/v1/components/{id}/register")).IsSuccessStatusCode;
}
