using System.CommandLine;
using System.Net;
using System.Net.Http.Headers;
using System.Text.Json;
using Microsoft.AspNetCore.Mvc;
using Polly;
using Polly.Retry;
using RbiPlatform.Contracts;
using RbiPlatform.Host.Cli;
using RbiPlatform.ServiceDefaults.Http;

namespace RbiPlatform.Host.Remote;

/// <summary>Calls a running platform with the key in RBI_API_KEY, and turns its problems into exit codes.</summary>
internal sealed class ServerClient : IDisposable
{
    private readonly HttpClient http;

    private ServerClient(Uri server, string key) =>
        http = new HttpClient
        {
            BaseAddress = new Uri(server, "api/v1/"),
            Timeout = Timeout.InfiniteTimeSpan,
            DefaultRequestHeaders = { Authorization = new AuthenticationHeaderValue("Bearer", key) },
        };

    public static Option<string> Option(bool required = true) =>
        new Option<string>("--server")
        {
            Description = "The platform's address. The key comes from RBI_API_KEY.",
            HelpName = "URL",
            Required = required,
        };

    public static ServerClient For(string? address)
    {
        if (
            !Uri.TryCreate(address?.TrimEnd('/') + "/", UriKind.Absolute, out var server)
            || server.Scheme is not ("http" or "https")
        )
        {
            throw new RefusedException($"--server is '{address}'. Give an address such as http://127.0.0.1:5080.");
        }

        if (
            Environment.GetEnvironmentVariable("RBI_API_KEY")?.Trim() is { Length: > 0 } key
            && key.All(c => c is >= ' ' and <= '~')
        )
        {
            return new ServerClient(server, key);
        }

        throw new RefusedException(
            "Set RBI_API_KEY to a key of the platform. 'rbi serve' shows the first one when it first starts."
        );
    }

    /// <param name="path">Under /api/v1/.</param>
    public Task<T> GetAsync<T>(string path, CancellationToken cancellation) =>
        SendAsync<T>(HttpMethod.Get, path, null, cancellation);

    public Task<T> PostAsync<T>(string path, object body, CancellationToken cancellation) =>
        SendAsync<T>(HttpMethod.Post, path, () => JsonContent.Create(body, options: ProductJson.Stored), cancellation);

    /// <summary>A write carries a key, so that it is safe to send again.</summary>
    public async Task<T> SendAsync<T>(
        HttpMethod method,
        string path,
        Func<HttpContent>? body,
        CancellationToken cancellation
    )
    {
        using var response = await SendAsync(method, path, body, cancellation);
        try
        {
            return (await response.Content.ReadFromJsonAsync<T>(ProductJson.Results, cancellation))!;
        }
        catch (JsonException)
        {
            throw new CommandFailedException(
                $"{http.BaseAddress} did not answer as the platform does. Check --server."
            );
        }
    }

    public async Task<HttpResponseMessage> SendAsync(
        HttpMethod method,
        string path,
        Func<HttpContent>? body,
        CancellationToken cancellation
    )
    {
        try
        {
            var key = $"{Guid.NewGuid()}";
            var response = await RetryPolicy()
                .ExecuteAsync(
                    async token =>
                        await http.SendAsync(
                            new HttpRequestMessage(method, path)
                            {
                                Content = body?.Invoke(),
                                Headers = { { IdempotencyKey.Header, key } },
                            },
                            token
                        ),
                    cancellation
                );
            return response.IsSuccessStatusCode ? response : throw await ProblemAsync(response, cancellation);
        }
        catch (HttpRequestException error)
        {
            throw new CommandFailedException(
                $"{http.BaseAddress} cannot be reached: {error.Message} Check --server, and that 'rbi serve' runs."
            );
        }
    }

    /// <summary>Returns once the live plan includes every fact up to the position.</summary>
    public async Task<PlatformStatus> WaitForPlanAsync(long position, CancellationToken cancellation)
    {
        var reported = -1;
        var since = DateTime.UtcNow;
        while (true)
        {
            var status = await GetAsync<PlatformStatus>($"status?position={position}", cancellation);
            if (status.PendingCircuits == 0)
            {
                return status;
            }

            if (status.PendingCircuits != reported && DateTime.UtcNow - since > TimeSpan.FromSeconds(2))
            {
                Terminal.Warn($"Waiting for {status.PendingCircuits:N0} of {status.Circuits:N0} circuits.");
                reported = status.PendingCircuits;
                since = DateTime.UtcNow;
            }
            else if (DateTime.UtcNow - since > TimeSpan.FromMinutes(10))
            {
                throw new CommandFailedException(
                    "The facts are stored, but the plan has not moved for ten minutes. Check that all five services are ready."
                );
            }

            await Task.Delay(200, cancellation);
        }
    }

    public void Dispose() => http.Dispose();

    private static ResiliencePipeline<HttpResponseMessage> RetryPolicy()
    {
        static bool IsRetryableResponse(HttpResponseMessage response) =>
            (int)response.StatusCode is 429 or (>= 502 and <= 504);

        var retry = new RetryStrategyOptions<HttpResponseMessage>
        {
            ShouldHandle = new PredicateBuilder<HttpResponseMessage>()
                .Handle<HttpRequestException>()
                .HandleResult(IsRetryableResponse),
            MaxRetryAttempts = 6,
            Delay = TimeSpan.FromMilliseconds(200),
            BackoffType = DelayBackoffType.Exponential,
        };
        return new ResiliencePipelineBuilder<HttpResponseMessage>().AddRetry(retry).Build();
    }

    private static async Task<Exception> ProblemAsync(HttpResponseMessage response, CancellationToken cancellation)
    {
        var detail =
            response.Content.Headers.ContentType?.MediaType == "application/problem+json"
                ? (await response.Content.ReadFromJsonAsync<ProblemDetails>(cancellation))?.Detail
                : null;
        var message = response.StatusCode switch
        {
            HttpStatusCode.Unauthorized =>
                "The platform does not accept the key in RBI_API_KEY. It may be mistyped or revoked.",
            HttpStatusCode.NotFound or HttpStatusCode.MethodNotAllowed when detail is null =>
                "That address does not serve this request. Where the services run apart, facts go to Ingestion and everything else to Reporting.",
            _ => detail ?? $"The platform answered {(int)response.StatusCode} {response.ReasonPhrase}.",
        };
        return (int)response.StatusCode is >= 400 and < 500 and not 429
            ? new RefusedException(message)
            : new CommandFailedException(message);
    }
}
