using System.Net;
using System.Text.Json;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.Host.Serving;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.EndToEnd.Tests.Access;

/// <summary>Walks every endpoint that the five services map, so that a new one is covered without a new test.</summary>
[Collection(nameof(EmptyPlant))]
public class ClosedByDefaultTests(EmptyPlant plant)
{
    private static readonly Lazy<List<(HttpMethod Method, RouteEndpoint Endpoint)>> Endpoints = new(() =>
    {
        IEndpointRouteBuilder app = Platform.Build(
            new(Services.All, Services.All, "Host=unused", null),
            "http://127.0.0.1:0"
        );
        return
        [
            .. app
                .DataSources.SelectMany(source => source.Endpoints)
                .OfType<RouteEndpoint>()
                .SelectMany(
                    endpoint => endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? ["GET", "POST"],
                    (endpoint, method) => (new HttpMethod(method), endpoint)
                ),
        ];
    });

    [Fact]
    public async Task Without_a_key_only_health_the_sign_in_and_the_api_browsers_scripts_answer()
    {
        using var stranger = plant.Stranger();
        var open = new SortedSet<string>(StringComparer.Ordinal);
        foreach (var (method, endpoint) in Endpoints.Value)
        {
            if (await StatusAsync(stranger, method, endpoint) != HttpStatusCode.Unauthorized)
            {
                open.Add(Address(endpoint));
            }
        }

        Assert.Superset(
            new HashSet<string> { "/_blazor", "/_blazor/negotiate", "/api/v1/readings", "/keys" },
            Endpoints.Value.Select(pair => Address(pair.Endpoint)).ToHashSet()
        );
        Assert.Equal(
            ["/health/live", "/health/ready", "/sign-in"],
            open.Where(path => !(path.StartsWith("/api-docs/", StringComparison.Ordinal) && Path.HasExtension(path)))
        );
    }

    [Fact]
    public async Task Each_route_that_writes_names_its_role_and_turns_lower_ones_away()
    {
        var clients = await Task.WhenAll(Roles.All.Select(plant.AsAsync));
        foreach (
            var (method, endpoint) in Endpoints.Value.Where(pair =>
                Address(pair.Endpoint).StartsWith("/api/", StringComparison.Ordinal)
            )
        )
        {
            // A what-if is posted for the size of its scenario, and records nothing.
            var onlyReads =
                method == HttpMethod.Get || Address(endpoint).EndsWith("/what-if", StringComparison.Ordinal);
            Assert.True(
                onlyReads || endpoint.Metadata.GetMetadata<IAuthorizeData>() is not null,
                $"{endpoint.DisplayName} names no role."
            );
            foreach (var lower in clients[..Array.IndexOf(Roles.All, Roles.NeededFor(endpoint.Metadata))])
            {
                Assert.Equal(
                    (endpoint.DisplayName, HttpStatusCode.Forbidden),
                    (endpoint.DisplayName, await StatusAsync(lower, method, endpoint))
                );
            }
        }
    }

    [Fact]
    public async Task OpenApi_describes_every_route_and_can_be_browsed_without_another_host()
    {
        var described = (await plant.Http.GetAsync<JsonElement>("/openapi/v1.json"))
            .GetProperty("paths")
            .EnumerateObject()
            .Sum(path => path.Value.EnumerateObject().Count());
        Assert.Equal(
            Endpoints.Value.Count(pair => Address(pair.Endpoint).StartsWith("/api/", StringComparison.Ordinal)),
            described
        );

        await using var visit = await Visit.StartAsync(plant.Platform);
        await visit.Page.GotoAsync("/api-docs/");
        await visit.SeesAsync("Errors are RFC 9457 problem details");
    }

    private static string Address(RouteEndpoint endpoint) =>
        "/"
        + string.Join(
            '/',
            endpoint.RoutePattern.PathSegments.Select(segment =>
                string.Concat(
                    segment.Parts.Select(part =>
                        part switch
                        {
                            RoutePatternLiteralPart literal => literal.Content,
                            RoutePatternSeparatorPart separator => separator.Content,
                            RoutePatternParameterPart parameter
                                when parameter.ParameterPolicies.Any(policy => policy.Content == "guid") =>
                                $"{Guid.Empty}",
                            _ => "1",
                        }
                    )
                )
            )
        );

    // Routing itself turns away a body of the wrong type, so the request has the one that the endpoint accepts.
    private static async Task<HttpStatusCode> StatusAsync(
        HttpClient client,
        HttpMethod method,
        RouteEndpoint endpoint,
        int tries = 5
    )
    {
        var type = endpoint.Metadata.GetMetadata<IAcceptsMetadata>()?.ContentTypes is [var first, ..]
            ? first
            : "application/json";
        using var response = await client.SendAsync(
            new(method, Address(endpoint))
            {
                Content = method == HttpMethod.Get ? null : new StringContent("{}", null, type),
            }
        );

        // There are more endpoints than a stranger may call in one burst.
        if (response.StatusCode == HttpStatusCode.TooManyRequests && tries > 1)
        {
            await Task.Delay(response.Headers.RetryAfter!.Delta!.Value);
            return await StatusAsync(client, method, endpoint, tries - 1);
        }

        return response.StatusCode;
    }
}
