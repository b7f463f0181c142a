using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;
using RbiPlatform.ServiceDefaults.Access;
using Scalar.AspNetCore;

namespace RbiPlatform.ServiceDefaults.Http;

/// <summary>The OpenAPI document of this process's routes, and a page to browse it that needs no other host.</summary>
internal static class ApiDocs
{
    private const string Security = "key";

    public static void AddApiDocs(this IServiceCollection services) =>
        services.AddOpenApi(options =>
            options
                .AddOperationTransformer(DescribeAccessAsync)
                .AddDocumentTransformer(
                    (document, _, _) =>
                    {
                        document.Info = new OpenApiInfo
                        {
                            Title = "RbiPlatform",
                            Version = "v1",
                            Description =
                                "Lengths are in mm, and dates are YYYY-MM-DD. Errors are RFC 9457 problem details. Send a write with an Idempotency-Key header, and it is safe to send again.",
                        };
                        document.Servers = [new OpenApiServer { Url = "/" }];
                        document.AddComponent<IOpenApiSecurityScheme>(
                            Security,
                            new OpenApiSecurityScheme
                            {
                                Type = SecuritySchemeType.Http,
                                Scheme = "bearer",
                                Description = "An API key, or a JWT of the company's issuer.",
                            }
                        );
                        document.Security =
                        [
                            new OpenApiSecurityRequirement
                            {
                                [new OpenApiSecuritySchemeReference(Security, document)] = [],
                            },
                        ];
                        return Task.CompletedTask;
                    }
                )
        );

    public static void MapApiDocs(this WebApplication app)
    {
        app.MapOpenApi();
        app.MapScalarApiReference("/api-docs", (options, context) =>
        {
            context.Response.Headers.ContentSecurityPolicy =
                "default-src 'self' 'unsafe-inline' data: blob:; frame-ancestors 'none'";
            options
                .WithTitle("RbiPlatform API")
                .DisableDefaultFonts()
                .DisableTelemetry()
                .DisableAgent()
                .DisableMcp()
                .HideDeveloperTools()
                .HideClientButton();
        });
    }

    private static async Task DescribeAccessAsync(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancellation
    )
    {
        var role = Roles.NeededFor(context.Description.ActionDescriptor.EndpointMetadata);
        operation.Description =
            $"{operation.Description} {(role is null ? "Needs no key." : $"Needs the role {role}.")}".Trim();
        operation.Security = role is null ? [] : null;
        context.Document!.AddComponent<IOpenApiSchema>(
            nameof(ProblemDetails),
            await context.GetOrCreateSchemaAsync(typeof(ProblemDetails), null, cancellation)
        );
        (operation.Responses ??= [])["default"] = new OpenApiResponse
        {
            Description = "The request was refused or failed. The detail gives the cause and the remedy.",
            Content = new Dictionary<string, OpenApiMediaType>
            {
                ["application/problem+json"] = new OpenApiMediaType
                {
                    Schema = new OpenApiSchemaReference(nameof(ProblemDetails), context.Document),
                },
            },
        };
    }
}
