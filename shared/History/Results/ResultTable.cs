using System.Diagnostics.CodeAnalysis;
using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Messages;

namespace RbiPlatform.History.Results;

internal sealed record Versioned<T>(ResultVersion Version, T Value)
{
    /// <summary>It holds only the walls that have changed since the version that the reader has.</summary>
    public bool IsPartial { get; init; }
}

/// <summary>A result that is ready to be stored.</summary>
/// <param name="IsFailure">It stands for a computation that failed, and so the next one must be whole.</param>
internal sealed record Packed<T>(Versioned<T> Result, byte[] Payload, bool IsFailure = false);

/// <summary>What a stored result was computed from, and the version of the contract in which it is written.</summary>
/// <param name="HasRoom">False if the next result must be written whole.</param>
internal sealed record ResultHeader(ResultVersion Version, int Contract, bool HasRoom);

/// <summary>
/// The latest result for each key. One service writes it, and those after it read it. It can be emptied at any time,
/// since history gives it back. A row in an earlier contract counts as absent, and is computed again.
/// </summary>
/// <param name="Name">"schema.table", in the writing service's schema.</param>
internal record ResultTable<T>(string Name, ResultContract<T> Contract)
{
    protected const string VersionColumns = "position, as_of, model, contract";

    public ChangeTopic Topic => new(Name);

    /// <summary>As SQL.</summary>
    protected virtual string HasRoom => "true";

    protected string HeaderColumns => $"{VersionColumns}, {HasRoom}";

    /// <summary>Null if there is no row, in any contract.</summary>
    public async Task<ResultHeader?> HeaderAsync(Sql sql, string key, CancellationToken cancellation)
    {
        var rows = await sql.ListAsync(
            $"select {HeaderColumns} from {Name} where key = $1",
            [key],
            ReadHeader,
            cancellation
        );
        return rows.FirstOrDefault();
    }

    /// <exception cref="RefusedException">A later release wrote it, in a contract that this one cannot read.</exception>
    public virtual async Task<Versioned<T>?> LoadAsync(Sql sql, string key, CancellationToken cancellation)
    {
        var rows = await sql.ListAsync(
            $"select {HeaderColumns}, payload from {Name} where key = $1 and contract >= $2",
            [key, Contract.Version],
            Read,
            cancellation
        );
        return rows.FirstOrDefault();
    }

    /// <summary>Only what has changed since a position, if that is known. Otherwise the whole result.</summary>
    public virtual Task<Versioned<T>?> LoadSinceAsync(
        Sql sql,
        string key,
        long position,
        CancellationToken cancellation
    ) => LoadAsync(sql, key, cancellation);

    /// <summary>In order of key.</summary>
    public Task<List<Versioned<T>>> LoadAllAsync(Sql sql, CancellationToken cancellation) =>
        sql.ListAsync(
            $"select {HeaderColumns}, payload from {Name} where contract >= $1 order by key",
            [Contract.Version],
            Read,
            cancellation
        );

    /// <summary>The keys whose results are of an earlier model version, or in an earlier contract.</summary>
    public Task<List<string>> OutdatedKeysAsync(Sql sql, int newestModel, CancellationToken cancellation) =>
        sql.ListAsync(
            $"select key from {Name} where model < $1 or contract < $2",
            [newestModel, Contract.Version],
            row => row.GetString(0),
            cancellation
        );

    /// <summary>Never replaces a newer result.</summary>
    public virtual Task SaveAndCommitAsync(
        LockedTransaction transaction,
        string key,
        Packed<T> packed,
        CancellationToken cancellation
    )
    {
        var version = packed.Result.Version;
        transaction.WriteAtCommit(
            $"""
            insert into {Name} as old (key, {VersionColumns}, payload) values ($1, $2, $3, $4, $5, $6)
            on conflict (key) do update set position = $2, as_of = $3, model = $4, contract = $5, payload = $6
            where (old.contract, old.position, old.as_of, old.model) < ($5, $2, $3, $4)
            """,
            [key, version.Position, version.AsOf, version.Model, Contract.Version, packed.Payload]
        );
        return transaction.CommitAndNotifyAsync(Topic, cancellation);
    }

    private static ResultHeader ReadHeader(NpgsqlDataReader row)
    {
        var version = new ResultVersion(row.GetInt64(0), row.GetFieldValue<DateOnly>(1), row.GetInt32(2));
        return new ResultHeader(version, row.GetInt32(3), row.GetBoolean(4));
    }

    /// <summary>Refuses a row that this release cannot read.</summary>
    protected ResultVersion ReadVersion(NpgsqlDataReader row)
    {
        var header = ReadHeader(row);
        if (header.Contract > Contract.Version)
        {
            throw new RefusedException(
                $"A later release wrote this {Contract.Name}, in version {header.Contract} of its contract. Upgrade this service.",
                RefusalKind.Conflict
            );
        }

        return header.Version;
    }

    private Versioned<T> Read(NpgsqlDataReader row) =>
        new(ReadVersion(row), Contract.Unpack(row.GetFieldValue<byte[]>(5)));
}

internal static class ResultVersions
{
    /// <summary>Whether this is the other version or a newer one.</summary>
    public static bool Covers([NotNullWhen(true)] this ResultVersion? version, ResultVersion other) =>
        version is not null
        && (version.Position, version.AsOf, version.Model).CompareTo((other.Position, other.AsOf, other.Model)) >= 0;
}
