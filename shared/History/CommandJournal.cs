using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Npgsql;
using RbiPlatform.Contracts;

namespace RbiPlatform.History;

/// <summary>
/// Makes a command take effect once, however often it arrives, and give its first answer again. A refusal has no
/// effect, and is not kept.
/// </summary>
internal static class CommandJournal
{
    private const int DaysKept = 7;

    /// <summary>
    /// The command that this flow of control is carrying out. Its transaction is begun far below, by its handler.
    /// </summary>
    private static readonly AsyncLocal<Attempt?> Current = new();

    /// <summary>Whether the present command's answer is to be committed with its effect.</summary>
    public static bool AwaitsAnswer => Current.Value is { IsNoted: false };

    /// <param name="key">The same for every repeat. Null where nothing can repeat the command.</param>
    /// <param name="request">Tells a repeat from another command under the same key.</param>
    /// <exception cref="RefusedException">The key belongs to another command.</exception>
    public static async Task<T> OnceAsync<T>(
        NpgsqlDataSource database,
        string? key,
        object request,
        Func<Task<T>> carryOut,
        CancellationToken cancellation
    )
        where T : class
    {
        if (key is null)
        {
            return await carryOut();
        }

        var sql = Sql.On(database);
        var attempt = new Attempt(
            key,
            SHA256.HashData([.. Encoding.UTF8.GetBytes(request.GetType().Name), .. Json(request)])
        );
        if (await FindAsync<T>(sql, attempt, cancellation) is { } earlier)
        {
            return earlier;
        }

        try
        {
            Current.Value = attempt;
            var answer = await carryOut();

            // A command that changes nothing, or that is harmless to repeat, has not noted its answer itself.
            await NoteAsync(sql, answer, CancellationToken.None);
            return answer;
        }
        catch (RefusedException)
        {
            // A repeat that ran at the same time may have committed first, and so be the cause.
            if (await FindAsync<T>(sql, attempt, cancellation) is { } first)
            {
                return first;
            }

            throw;
        }
    }

    /// <exception cref="RefusedException">A repeat has noted its answer first. The caller must not commit.</exception>
    public static async Task NoteAsync<T>(Sql sql, T answer, CancellationToken cancellation)
    {
        if (Current.Value is not { IsNoted: false } attempt)
        {
            return;
        }

        attempt.IsNoted = true;
        var added = await sql.ExecuteAsync(
            "insert into operations.answers values ($1, $2, $3) on conflict do nothing",
            [attempt.Key, attempt.Fingerprint, Json(answer)],
            cancellation
        );
        if (added == 0)
        {
            throw new RefusedException("This was done already. Look at its result.", RefusalKind.Conflict);
        }
    }

    public static Task ForgetOldAsync(Sql sql, CancellationToken cancellation) =>
        sql.ExecuteAsync(
            $"delete from operations.answers where at < now() - interval '{DaysKept} days'",
            [],
            cancellation
        );

    private static byte[] Json(object? value) => JsonSerializer.SerializeToUtf8Bytes(value, ProductJson.Stored);

    private static async Task<T?> FindAsync<T>(Sql sql, Attempt attempt, CancellationToken cancellation)
        where T : class
    {
        var rows = await sql.ListAsync<Noted>(
            "select fingerprint = $2 as is_same, answer from operations.answers where key = $1",
            [attempt.Key, attempt.Fingerprint],
            cancellation
        );
        if (rows is not [var (isSame, answer)])
        {
            return null;
        }

        return isSame
            ? JsonSerializer.Deserialize<T>(answer, ProductJson.Stored)
            : throw new RefusedException(
                "This Idempotency-Key was used for another request. Give each request a key of its own."
            );
    }

    private sealed record Attempt(string Key, byte[] Fingerprint)
    {
        public bool IsNoted { get; set; }
    }

    private sealed record Noted(bool IsSame, byte[] Answer);
}
