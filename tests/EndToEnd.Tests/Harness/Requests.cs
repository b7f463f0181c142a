using System.Net.Http.Json;
using RbiPlatform.Contracts;

namespace RbiPlatform.EndToEnd.Tests.Harness;

/// <summary>Requests that must succeed, and say what the server answered when they do not.</summary>
internal static class Requests
{
    public static HttpClient Client(Uri address, string key) =>
        new()
        {
            BaseAddress = address,
            Timeout = TimeSpan.FromMinutes(10),
            DefaultRequestHeaders = { Authorization = new("Bearer", key) },
        };

    public static Task ReadyAsync(this HttpClient http) =>
        Eventually.TrueAsync($"{http.BaseAddress} is ready", async () =>
            (await http.GetAsync("/health/ready")).IsSuccessStatusCode
        );

    public static async Task<T> GetAsync<T>(this HttpClient http, string path) =>
        await ReadAsync<T>(await http.GetAsync(path));

    public static async Task<T> PostAsync<T>(this HttpClient http, string path, object body) =>
        await ReadAsync<T>(await http.TryAsync(HttpMethod.Post, path, body));

    public static async Task<T> PutAsync<T>(this HttpClient http, string path, object body) =>
        await ReadAsync<T>(await http.TryAsync(HttpMethod.Put, path, body));

    /// <summary>For a request that may be refused.</summary>
    public static Task<HttpResponseMessage> TryAsync(
        this HttpClient http,
        HttpMethod method,
        string path,
        object? body = null
    ) =>
        http.SendAsync(
            new(method, path) { Content = body is null ? null : JsonContent.Create(body, options: ProductJson.Stored) }
        );

    public static Task<string> TextAsync(this HttpResponseMessage response) => response.Content.ReadAsStringAsync();

    public static async Task<T> ReadAsync<T>(this HttpResponseMessage response)
    {
        Assert.True(
            response.IsSuccessStatusCode,
            $"{response.RequestMessage?.RequestUri} answered {(int)response.StatusCode}: {await response.TextAsync()}"
        );
        return (await response.Content.ReadFromJsonAsync<T>(ProductJson.Results))!;
    }
}
