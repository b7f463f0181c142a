using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;

namespace RbiPlatform.ServiceDefaults.Http;

/// <summary>
/// Ids may hold slashes. ASP.NET decodes all of a path but %2F, so "A%2FB" and "A%252FB" reach a route as the same text.
/// This filter decodes text parameters again from the request as it was sent.
/// </summary>
internal static class RouteIds
{
    public static EndpointFilterDelegate Decoding(EndpointFilterFactoryContext factory, EndpointFilterDelegate next)
    {
        var parameters = factory.MethodInfo.GetParameters();
        return invocation =>
        {
            var http = invocation.HttpContext;
            var sent = http
                .Features.GetRequiredFeature<IHttpRequestFeature>()
                .RawTarget.Split('?')[0]
                .TrimEnd('/')
                .Split('/');
            var segments = ((RouteEndpoint)http.GetEndpoint()!).RoutePattern.PathSegments;
            for (var i = 0; i < segments.Count && sent.Length > segments.Count; i++)
            {
                if (
                    segments[i].Parts is [RoutePatternParameterPart { IsCatchAll: false } part]
                    && Array.FindIndex(parameters, parameter =>
                        parameter.Name == part.Name && parameter.ParameterType == typeof(string)
                    )
                        is >= 0
                            and var index
                )
                {
                    invocation.Arguments[index] = Uri.UnescapeDataString(sent[^(segments.Count - i)]);
                }
            }

            return next(invocation);
        };
    }
}
