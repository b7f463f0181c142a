using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Logging;
using Npgsql;

namespace RbiPlatform.ServiceDefaults.Access;

/// <summary>Closes every endpoint, unless it says otherwise, to those without a role.</summary>
internal static class AccessWiring
{
    private const string Identify = "identify";
    private const string TurnAway = "turn-away";

    /// <summary>Needs an <see cref="NpgsqlDataSource"/>, and <see cref="AccessSetup.PrepareAccessAsync"/> before the host starts.</summary>
    public static void AddAccess(this WebApplicationBuilder builder)
    {
        var services = builder.Services;
        var company = CompanySignIn.From(builder.Configuration);
        var perSecond = RequestRate.PerSecond(builder.Configuration);
        services.TryAddSingleton(TimeProvider.System);
        services.AddSingleton<KeyStore>().AddSingleton<Sessions>().AddScoped<CurrentUser>();
        services.AddRateLimiter(options => RequestRate.Configure(options, perSecond));
        services.AddAntiforgery(options => options.Cookie.Name = "rbi-antiforgery");
        services.AddDataProtection().SetApplicationName("RbiPlatform");
        services
            .AddOptions<KeyManagementOptions>()
            .Configure<NpgsqlDataSource>((options, database) => options.XmlRepository = new SessionKeyRing(database));

        // It warns that the ring is not encrypted. The ring is as safe as the database, which holds all that it protects.
        builder.Logging.AddFilter(typeof(XmlKeyManager).FullName, LogLevel.Error);

        var authentication = services
            .AddAuthentication(options =>
            {
                options.DefaultScheme = Identify;
                options.DefaultChallengeScheme = TurnAway;
                options.DefaultForbidScheme = TurnAway;
            })
            .AddPolicyScheme(Identify, null, options =>
                options.ForwardDefaultSelector = context => SchemeOf(context.Request, company is not null)
            )
            .AddPolicyScheme(TurnAway, null, options =>
                options.ForwardDefaultSelector = context =>
                    WantsPage(context.Request) ? Sessions.Scheme : KeyAuthentication.Name
            )
            .AddScheme<AuthenticationSchemeOptions, KeyAuthentication>(KeyAuthentication.Name, null)
            .AddCookie(Sessions.Scheme, Sessions.Configure);
        if (company is not null)
        {
            services.AddSingleton(company);
            company.AddTo(authentication, builder.Configuration);
        }

        services.AddAuthorization(options =>
        {
            foreach (var role in Roles.All)
            {
                options.AddPolicy(role, policy => policy.RequireRole(role));
            }

            options.FallbackPolicy = options.DefaultPolicy = options.GetPolicy(Roles.Viewer)!;
        });
    }

    /// <summary>Authentication, the request rate, authorization and antiforgery, in that order.</summary>
    public static void UseAccess(this WebApplication app) =>
        app.UseAuthentication().UseRateLimiter().UseAuthorization().UseAntiforgery().Use(CurrentUser.NoteAsync);

    private static string SchemeOf(HttpRequest request, bool takesTokens) =>
        KeyAuthentication.Bearer(request) switch
        {
            ['e', 'y', ..] token when takesTokens && token.AsSpan().Count('.') == 2 => CompanySignIn.TokenScheme,
            null when Sessions.AppliesTo(request) => Sessions.Scheme,
            _ => KeyAuthentication.Name,
        };

    private static bool WantsPage(HttpRequest request) =>
        HttpMethods.IsGet(request.Method)
        && !request.Path.StartsWithSegments("/api")
        && request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);
}
