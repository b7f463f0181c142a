using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;
using Npgsql;
using RbiPlatform.Assessment;
using RbiPlatform.History;

namespace RbiPlatform.ServiceDefaults.Http;

/// <summary>The header with which a client makes a write safe to send again.</summary>
internal static class IdempotencyKey
{
    public const string Header = "Idempotency-Key";

    private const int Longest = 255;

    private static readonly AsyncLocal<string?> OfRequest = new();

    /// <summary>Of the write that is being served, and unique to its caller. Null if it gave none.</summary>
    public static string? Current => OfRequest.Value;

    public static async ValueTask<object?> ReadAsync(
        EndpointFilterInvocationContext invocation,
        EndpointFilterDelegate next
    )
    {
        var http = invocation.HttpContext;
        if (!HttpMethods.IsGet(http.Request.Method) && http.Request.Headers.TryGetValue(Header, out var values))
        {
            var given = values.ToString().Trim('"');
            Require.Text($"The header {Header}", given, Longest);
            var caller = http.User.FindFirstValue(ClaimTypes.NameIdentifier);
            OfRequest.Value = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{caller}\n{given}")));
        }

        return await next(invocation);
    }

    /// <summary>For a write that is not a command. See <see cref="CommandJournal"/>.</summary>
    public static Task<T> OnceAsync<T>(
        NpgsqlDataSource database,
        object request,
        Func<Task<T>> write,
        CancellationToken cancellation
    )
        where T : class => CommandJournal.OnceAsync(database, Current, request, write, cancellation);
}
