using System.Globalization;
using System.Security.Claims;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.Extensions.Configuration;
using RbiPlatform.Contracts;

namespace RbiPlatform.ServiceDefaults.Access;

/// <summary>Limits each caller in each process, so that one runaway app cannot crowd out the others.</summary>
internal static class RequestRate
{
    private const string Setting = "RBI_REQUESTS_PER_SECOND";
    private const int DefaultPerSecond = 500;
    private const int AnonymousPerSecond = 50;
    private const int BurstSeconds = 4;

    public static int PerSecond(IConfiguration settings)
    {
        if (settings[Setting] is not { Length: > 0 } text)
        {
            return DefaultPerSecond;
        }

        if (int.TryParse(text, CultureInfo.InvariantCulture, out var rate) && rate is > 0 and <= 1_000_000)
        {
            return rate;
        }

        throw new RefusedException($"{Setting} is '{text}'. Give a whole number from 1 to 1000000.");
    }

    public static void Configure(RateLimiterOptions options, int perSecond)
    {
        options.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, string>(context =>
        {
            if (context.Request.Path.StartsWithSegments("/health"))
            {
                return RateLimitPartition.GetNoLimiter("health");
            }

            if (context.User.FindFirstValue(ClaimTypes.NameIdentifier) is { } caller)
            {
                return Bucket($"caller {caller}", perSecond);
            }

            return Bucket($"address {context.Connection.RemoteIpAddress}", AnonymousPerSecond);
        });
        options.OnRejected = async (rejected, _) =>
        {
            var context = rejected.HttpContext;
            context.Response.Headers.RetryAfter = "1";
            var limit =
                context.User.Identity?.IsAuthenticated == true
                    ? $"{perSecond} a second for each caller"
                    : $"{AnonymousPerSecond} a second without a valid key";
            await Results
                .Problem(
                    $"Too many requests: the limit is {limit}. Wait a second, and send readings in batches.",
                    statusCode: StatusCodes.Status429TooManyRequests
                )
                .ExecuteAsync(context);
        };
    }

    private static RateLimitPartition<string> Bucket(string key, int perSecond) =>
        RateLimitPartition.GetTokenBucketLimiter(key, _ => new TokenBucketRateLimiterOptions
        {
            TokenLimit = BurstSeconds * perSecond,
            TokensPerPeriod = perSecond,
            ReplenishmentPeriod = TimeSpan.FromSeconds(1),
        });
}
