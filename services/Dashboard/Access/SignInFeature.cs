using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Dashboard.Access;

/// <summary>Signing in and out. These are plain forms, since a live connection needs a sign-in and cannot set a cookie.</summary>
internal sealed class SignInFeature : IFeature
{
    public void AddServices(IServiceCollection services) =>
        services.AddScoped<AuthenticationStateProvider, LiveSession>();

    // A handler that takes the form has its antiforgery token checked.
    public void MapPages(WebApplication app)
    {
        var open = app.MapGroup(Sessions.SignInPath).AllowAnonymous().ExcludeFromDescription();
        open.MapGet("", (HttpContext context, string? next, string? failed) =>
            Page(
                context,
                next,
                failed is null
                    ? null
                    : "The company sign-in did not succeed. Try again, or ask an admin to look at the server's log."
            )
        );
        open.MapPost("", SignInAsync)
            .WithFormOptions(
                valueCountLimit: 8,
                valueLengthLimit: 8_192,
                bufferBodyLengthLimit: 1 << 16,
                multipartBodyLengthLimit: 1 << 16
            );
        if (app.Services.GetService<CompanySignIn>() is not null)
        {
            open.MapGet("/company", ChallengeAsync);
        }

        app.MapPost("/sign-out", (IFormCollection _) =>
                Results.SignOut(new AuthenticationProperties { RedirectUri = Sessions.SignInPath }, [Sessions.Scheme])
            )
            .ExcludeFromDescription();
    }

    private static async Task<IResult> SignInAsync(HttpContext context, IFormCollection form, Sessions sessions) =>
        await sessions.SignInAsync(context, form["key"].ToString())
            ? Results.LocalRedirect(Local(form["next"]))
            : Page(
                context,
                form["next"],
                "That key is unknown or revoked. Ask an admin for a new one.",
                StatusCodes.Status401Unauthorized
            );

    private static async Task<IResult> ChallengeAsync(HttpContext context, string? next)
    {
        try
        {
            await context.ChallengeAsync(
                CompanySignIn.BrowserScheme,
                new AuthenticationProperties { RedirectUri = Local(next) }
            );
            return Results.Empty;
        }
        catch (InvalidOperationException)
        {
            return Page(
                context,
                next,
                "The company's sign-in service cannot be reached. Try again shortly, or use a key.",
                StatusCodes.Status503ServiceUnavailable
            );
        }
    }

    private static RazorComponentResult<SignIn> Page(
        HttpContext context,
        string? next,
        string? problem,
        int status = StatusCodes.Status200OK
    )
    {
        context.Response.Headers.ContentSecurityPolicy = "default-src 'self'; frame-ancestors 'none'";
        var user = context.User;
        problem ??=
            user.Identity?.IsAuthenticated != true || next is null
                ? null
                : $"You are signed in as {user.Actor()}, with {(user.Role() is { } role ? $"the role {role}" : "no role")}, which does not allow that page. Ask an admin for access.";
        return new RazorComponentResult<SignIn>(
            new
            {
                Next = Local(next),
                Problem = problem,
                HasCompany = context.RequestServices.GetService<CompanySignIn>() is not null,
            }
        )
        {
            StatusCode = status,
        };
    }

    /// <summary>A link to the sign-in must not be able to send people on to another site.</summary>
    private static string Local(string? next) =>
        next is ['/', ..] && RedirectHttpResult.IsLocalUrl(next) && System.Text.Ascii.IsValid(next) ? next : "/";
}
