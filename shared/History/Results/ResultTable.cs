using System.Diagnostics.CodeAnalysis;
using RbiPlatform.Contracts.Messages;

namespace RbiPlatform.History.Results;

internal sealed record Versioned<T>(ResultVersion Version, T Value)
{
    /// <summary>It holds only the walls that have changed since the version that the reader has.</summary>
    public bool IsPartial { get; init; }

    /// <summary>What was computed from this has its version, and is as partial.</summary>
    public Versioned<TResult> Giving<TResult>(TResult result) => new(Version, result) { IsPartial = IsPartial };
}

/// <summary>A result that is ready to be stored.</summary>
/// <param name="IsFailure">It stands for a computation that failed, and so the next one must be whole.</param>
internal sealed record Packed<T>(Versioned<T> Result, byte[] Payload, bool IsFailure = false);

/// <summary>What a stored result was computed from, and the version of the contract in which it is written.</summary>
/// <param name="HasRoom">False if the next result must be written whole.</param>
internal sealed record ResultHeader(string Key, long Position, DateOnly AsOf, int Model, int Contract, bool HasRoom)
{
    public ResultVersion Version => new(Position, AsOf, Model);
}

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

    /// <summary>Null if there is no row, in any contract.</summary>
    public async Task<ResultHeader?> HeaderAsync(Sql sql, string key, CancellationToken cancellation) =>
        (await HeadersAsync(sql, [key], cancellation)).FirstOrDefault();

    /// <summary>Of the keys that have a row, in any contract.</summary>
    public Task<List<ResultHeader>> HeadersAsync(Sql sql, IEnumerable<string> keys, CancellationToken cancellation) =>
        sql.ListAsync<ResultHeader>(
            $"select key, {VersionColumns}, {HasRoom} as has_room from {Name} where key = any($1)",
            [keys.ToArray()],
            cancellation
        );

    /// <exception cref="LaterReleaseException">It is in a contract that this release cannot read.</exception>
    public async Task<Versioned<T>?> LoadAsync(Sql sql, string key, CancellationToken cancellation) =>
        (await LoadAsync(sql, [key], cancellation)).GetValueOrDefault(key);

    /// <summary>Each whole. A key without a result is left out.</summary>
    public Task<Dictionary<string, Versioned<T>>> LoadAsync(
        Sql sql,
        IEnumerable<string> keys,
        CancellationToken cancellation
    ) => LoadSinceAsync(sql, keys.ToDictionary(key => key, _ => 0L), cancellation);

    /// <summary>For each key, only what has changed since a position, if that is known. Otherwise the whole result.</summary>
    public virtual async Task<Dictionary<string, Versioned<T>>> LoadSinceAsync(
        Sql sql,
        Dictionary<string, long> positions,
        CancellationToken cancellation
    )
    {
        var rows = await sql.ListAsync<Row>(
            $"select key, {VersionColumns}, payload from {Name} where key = any($1) and contract >= $2",
            [positions.Keys.ToArray(), Contract.Version],
            cancellation
        );
        return rows.ToDictionary(row => row.Key, Unpack);
    }

    /// <summary>In order of key.</summary>
    public async Task<List<Versioned<T>>> LoadAllAsync(Sql sql, CancellationToken cancellation)
    {
        var rows = await sql.ListAsync<Row>(
            $"select key, {VersionColumns}, payload from {Name} where contract >= $1 order by key",
            [Contract.Version],
            cancellation
        );
        return rows.ConvertAll(Unpack);
    }

    /// <summary>By key, those beyond a position.</summary>
    public async Task<Dictionary<string, Versioned<T>>> LoadAfterAsync(
        Sql sql,
        long position,
        CancellationToken cancellation
    )
    {
        var rows = await sql.ListAsync<Row>(
            $"select key, {VersionColumns}, payload from {Name} where position > $1 and contract >= $2",
            [position, Contract.Version],
            cancellation
        );
        return rows.ToDictionary(row => row.Key, Unpack);
    }

    /// <summary>The keys whose results are of an earlier model version, or in an earlier contract.</summary>
    public Task<List<string>> OutdatedKeysAsync(Sql sql, int newestModel, CancellationToken cancellation) =>
        sql.ListAsync<string>(
            $"select key from {Name} where model < $1 or contract < $2",
            [newestModel, Contract.Version],
            cancellation
        );

    /// <summary>Never replaces a newer result.</summary>
    public virtual void SaveAtCommit(LockedTransaction transaction, string key, Packed<T> packed)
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
    }

    public virtual Task CommitAsync(LockedTransaction transaction, CancellationToken cancellation) =>
        transaction.CommitAndNotifyAsync(Topic, cancellation);

    /// <exception cref="LaterReleaseException">This release must neither read such a row nor replace it.</exception>
    public void RequireKnown(int contract)
    {
        if (contract > Contract.Version)
        {
            throw new LaterReleaseException($"version {contract} of the contract {Contract.Name}");
        }
    }

    private Versioned<T> Unpack(Row row)
    {
        RequireKnown(row.Contract);
        return new Versioned<T>(new ResultVersion(row.Position, row.AsOf, row.Model), Contract.Unpack(row.Payload));
    }

    private sealed record Row(string Key, long Position, DateOnly AsOf, int Model, int Contract, byte[] Payload);
}

internal static class ResultVersions
{
    /// <summary>Whether this is the other version or a newer one.</summary>
    public static bool Covers([NotNullWhen(true)] this ResultVersion? version, ResultVersion other) =>
        version is not null
        && (version.Position, version.AsOf, version.Model).CompareTo((other.Position, other.AsOf, other.Model)) >= 0;
}
