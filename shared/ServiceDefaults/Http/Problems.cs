using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.ServiceDefaults.Http;

/// <summary>Turns refusals and outages into RFC 9457 problem details.</summary>
internal static class Problems
{
    public static void UseProblemDetails(this WebApplication app)
    {
        var disk = app.Services.GetRequiredService<DiskWatch>();
        app.UseExceptionHandler();
        app.Use(RefuseNullCharacters);
        app.UseWhen(context => context.Request.Path.StartsWithSegments("/api"), api => api.UseStatusCodePages());
        app.Use(
            async (context, next) =>
            {
                try
                {
                    await next(context);
                }
                catch (Exception error) when (!context.Response.HasStarted && Describe(error) is var (status, detail))
                {
                    if (error is BusyException)
                    {
                        context.Response.Headers.RetryAfter = BusyException.RetryAfterSeconds;
                    }

                    // A full disk can stop the database, and the error then tells only that it is away.
                    var cause = Outage.Is(error) && disk.State is { CanWrite: false } state ? state.Warning : detail;
                    await Results.Problem(cause, statusCode: status).ExecuteAsync(context);
                }
            }
        );
    }

    /// <summary>What to tell a user of an error. Null if it is a defect, which belongs in the log.</summary>
    public static (int Status, string Detail)? Describe(Exception error) =>
        error switch
        {
            _ when Refusals.KindOf(error) is { } kind => (StatusOf(kind), error.Message),
            BadHttpRequestException { InnerException: JsonException json } bad => (
                bad.StatusCode,
                $"The body cannot be read at {json.Path ?? "$"}. {json.Message.Split(" Path: ")[0]} The OpenAPI document gives each field's form."
            ),
            BadHttpRequestException bad => (bad.StatusCode, bad.Message),
            PostgresException
            {
                SqlState: PostgresErrorCodes.CharacterNotInRepertoire or PostgresErrorCodes.UntranslatableCharacter
            } => (
                StatusCodes.Status422UnprocessableEntity,
                "The text holds a NUL character, which cannot be stored. Take it out."
            ),
            AccessDeniedException => (StatusCodes.Status403Forbidden, error.Message),
            BusyException busy => (busy.Status, busy.Message),
            ServiceUnavailableException => (StatusCodes.Status503ServiceUnavailable, error.Message),
            _ when DiskState.Behind(error)?.Warning is { } warning => (
                StatusCodes.Status503ServiceUnavailable,
                warning
            ),
            _ when Outage.Is(error) => (
                StatusCodes.Status503ServiceUnavailable,
                "The database is away, or a service has not started yet. Try again shortly."
            ),
            _ => null,
        };

    private static int StatusOf(RefusalKind kind) =>
        kind switch
        {
            RefusalKind.NotFound => StatusCodes.Status404NotFound,
            RefusalKind.Conflict => StatusCodes.Status409Conflict,
            RefusalKind.Forbidden => StatusCodes.Status403Forbidden,
            RefusalKind.TooLarge => StatusCodes.Status413PayloadTooLarge,
            _ => StatusCodes.Status422UnprocessableEntity,
        };

    /// <summary>PostgreSQL cannot hold the character, so no name has it, and a query with it would fail.</summary>
    private static Task RefuseNullCharacters(HttpContext context, RequestDelegate next) =>
        context.Request.QueryString.Value?.Contains("%00", StringComparison.Ordinal) == true
            ? Results
                .Problem("The address holds a null character. Remove it.", statusCode: StatusCodes.Status400BadRequest)
                .ExecuteAsync(context)
            : next(context);
}
