using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Access;
using RbiPlatform.History;

namespace RbiPlatform.ServiceDefaults.Access;

internal sealed record KeyRights(bool IsOwner, bool MayIssue);

/// <summary>API keys, kept as SHA-256 hashes. Nothing is cached, so a revocation holds at once in every process.</summary>
internal sealed class KeyStore(NpgsqlDataSource database, TimeProvider clock)
{
    private const string Columns = "id, name, role, created_at, created_by, revoked_at, revoked_by";
    private const int LongestName = 100;

    public static string NewSecret() => "rbi_" + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));

    public async Task<IReadOnlyList<ApiKey>> ListAsync(CancellationToken cancellation) =>
        await QueryAsync(
            $"select {Columns} from access.keys order by revoked_at is not null, created_at",
            [],
            cancellation
        );

    /// <summary>The key with this secret, even if it was revoked.</summary>
    public async Task<ApiKey?> FindAsync(string secret, CancellationToken cancellation) =>
        (
            await QueryAsync($"select {Columns} from access.keys where hash = $1", [Hash(secret)], cancellation)
        ).SingleOrDefault();

    /// <summary>Null if the key is unknown or revoked.</summary>
    public async Task<string?> RoleOfAsync(Guid id, CancellationToken cancellation) =>
        await QueryAsync($"select {Columns} from access.keys where id = $1", [id], cancellation)
            is [{ Revoked: null } key]
            ? key.Role
            : null;

    /// <summary>What this process's database role may do with the keys.</summary>
    public async Task<KeyRights> RightsAsync(CancellationToken cancellation) =>
        (
            await Sql.On(database)
                .ListAsync<KeyRights>(
                    """
                    select pg_has_role(relowner, 'usage') as is_owner, has_table_privilege(oid, 'insert') as may_issue
                    from pg_class where oid = 'access.keys'::regclass
                    """,
                    [],
                    cancellation
                )
        ).Single();

    public async Task<IssuedKey> IssueAsync(
        KeyRequest request,
        string by,
        CancellationToken cancellation,
        string? secret = null
    )
    {
        var name = request.Name?.Trim();
        if (name is not { Length: > 0 and <= LongestName } || name.Any(char.IsControl))
        {
            throw new RefusedException(
                $"A key needs a name of one line and at most {LongestName} characters. Name the person or app that will hold it."
            );
        }

        if (!Roles.All.Contains(request.Role))
        {
            throw new RefusedException($"The role is unknown. Use one of {string.Join(", ", Roles.All)}.");
        }

        secret ??= NewSecret();
        var added = await QueryAsync(
            $"insert into access.keys values ($1, $2, $3, $4, $5, $6) on conflict do nothing returning {Columns}",
            [Guid.NewGuid(), name, request.Role, Hash(secret), clock.GetUtcNow(), by],
            cancellation
        );
        return added is [var key]
            ? new IssuedKey(key, secret)
            : throw new RefusedException(
                $"A key named '{name}' is in use. Choose another name, or revoke that one.",
                RefusalKind.Conflict
            );
    }

    /// <summary>Revoking a key again changes nothing.</summary>
    /// <param name="isReplaced">Another admin's key is about to take its place.</param>
    /// <exception cref="RefusedException">It is unknown, or it is the last key of an admin.</exception>
    public async Task<ApiKey> RevokeAsync(Guid id, string by, CancellationToken cancellation, bool isReplaced = false)
    {
        // The lock keeps two admins from revoking each other at once.
        var revoked = await QueryAsync(
            $"""
            with admins as (select id from access.keys where role = $4 and revoked_at is null order by id for update)
            update access.keys set revoked_at = coalesce(revoked_at, $2), revoked_by = coalesce(revoked_by, $3)
            where id = $1 and ($5 or role <> $4 or revoked_at is not null or (select count(*) from admins) > 1)
            returning {Columns}
            """,
            [id, clock.GetUtcNow(), by, Roles.Admin, isReplaced],
            cancellation
        );
        if (revoked is [var key])
        {
            return key;
        }

        throw await RoleOfAsync(id, cancellation) is null
            ? new RefusedException($"There is no key {id}. List the keys to find its id.", RefusalKind.NotFound)
            : new RefusedException(
                "That is the last key of an admin, and revoking it could lock everyone out. Issue another first.",
                RefusalKind.Conflict
            );
    }

    // A fast hash is enough, since a generated secret has 256 random bits.
    private static byte[] Hash(string secret) => SHA256.HashData(Encoding.UTF8.GetBytes(secret));

    private async Task<List<ApiKey>> QueryAsync(string sql, object[] values, CancellationToken cancellation) =>
        (await Sql.On(database).ListAsync<Row>(sql, values, cancellation)).ConvertAll(row => row.ToKey());

    private sealed record Row(
        Guid Id,
        string Name,
        string Role,
        DateTimeOffset CreatedAt,
        string CreatedBy,
        DateTimeOffset? RevokedAt,
        string? RevokedBy
    )
    {
        public ApiKey ToKey() =>
            new(
                Id,
                Name,
                Role,
                new Stamp(CreatedAt, CreatedBy),
                RevokedAt is { } at ? new Stamp(at, RevokedBy!) : null
            );
    }
}
