using System.Security.Cryptography;
using Npgsql;

namespace RbiPlatform.History.Evidence;

/// <summary>
/// The key with which this platform signs evidence. It is made when it is first needed, and is part of a backup.
/// </summary>
internal sealed class SigningKey(NpgsqlDataSource database)
{
    private const int Bits = 3_072;

    /// <summary>The caller disposes it.</summary>
    public async Task<RSA> LoadAsync(CancellationToken cancellation)
    {
        var stored = await FindAsync(Sql.On(database), cancellation);
        if (stored is null)
        {
            using var made = RSA.Create(Bits);
            await KeepAsync(Sql.On(database), made.ExportPkcs8PrivateKey(), cancellation);
            stored = await FindAsync(Sql.On(database), cancellation);
        }

        var key = RSA.Create();
        key.ImportPkcs8PrivateKey(stored, out _);
        return key;
    }

    public async Task<string> IdAsync(CancellationToken cancellation)
    {
        using var key = await LoadAsync(cancellation);
        return Seal.KeyId(key.ExportSubjectPublicKeyInfo());
    }

    public static Task<byte[]?> FindAsync(Sql sql, CancellationToken cancellation) =>
        sql.ValueAsync<byte[]>("select private_key from access.signing_key", [], cancellation);

    /// <summary>Of two that are made at once, the first stays.</summary>
    private static Task<int> KeepAsync(Sql sql, byte[] privateKey, CancellationToken cancellation) =>
        sql.ExecuteAsync(
            "insert into access.signing_key (private_key) values ($1) on conflict do nothing",
            [privateKey],
            cancellation
        );
}
