using Microsoft.AspNetCore.Http;

namespace RbiPlatform.FieldApp;

/// <summary>Holds a browser's choice between millimetres and inches, for the round and the dashboard.</summary>
internal static class UnitCookie
{
    private const string Name = "rbi-unit";

    public static bool IsInches(HttpContext context) => context.Request.Cookies[Name] == "in";

    /// <summary>Safari ends a cookie after seven days if a script has set it, but keeps one that the server sets.</summary>
    public static void Renew(HttpContext context)
    {
        if (IsInches(context) && !context.Response.HasStarted)
        {
            var options = new CookieOptions { MaxAge = TimeSpan.FromDays(365), SameSite = SameSiteMode.Lax };
            context.Response.Cookies.Append(Name, "in", options);
        }
    }
}
