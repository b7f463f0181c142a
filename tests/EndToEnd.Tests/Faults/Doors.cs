using RbiPlatform.EndToEnd.Tests.Harness;

namespace RbiPlatform.EndToEnd.Tests.Faults;

/// <summary>The instances of one service, for a client that must get through whatever fails.</summary>
internal sealed class Doors(IReadOnlyList<HttpClient> instances, Random random)
{
    /// <summary>Sends until it is acknowledged, and sometimes once more.</summary>
    public async Task PostAsync(string route, object body)
    {
        var door = random.Next(instances.Count);
        var sends = random.Next(4) == 0 ? 2 : 1;
        for (var deadline = DateTime.UtcNow + 2 * Eventually.Limit; sends > 0; door++)
        {
            Assert.True(DateTime.UtcNow < deadline, $"No instance takes the request to {route}.");
            sends -= await TryAsync(instances[door % instances.Count], route, body) ? 1 : 0;
            await Task.Delay(500, CancellationToken.None);
        }
    }

    private static async Task<bool> TryAsync(HttpClient door, string route, object body)
    {
        try
        {
            using var answer = await door.TryAsync(HttpMethod.Post, $"/api/v1/{route}", body);
            return answer.IsSuccessStatusCode;
        }
        catch (Exception error) when (error is HttpRequestException or TaskCanceledException)
        {
            return false;
        }
    }
}
