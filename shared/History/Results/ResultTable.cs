using System.Diagnostics.CodeAnalysis;
using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Messages;

namespace RbiPlatform.History.Results;

internal sealed record Versioned<T>(ResultVersion Version, T Value);

/// <summary>What a stored result was computed from, and the version of the contract in which it is written.</summary>
internal sealed record ResultHeader(ResultVersion Version, int Contract);

/// <summary>
/// The latest result for each key. One service writes it, and those after it read it. It can be emptied at any time,
/// since history gives it back. A row in an earlier contract counts as absent, and is computed again.
/// </summary>
/// <param name="Name">"schema.table", in the writing service's schema.</param>
internal sealed record ResultTable<T>(string Name, ResultContract<T> Contract)
{
    private const string HeaderColumns = "position, as_of, model, contract";

    public ChangeTopic Topic => new(Name);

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
    public async Task<Versioned<T>?> LoadAsync(Sql sql, string key, CancellationToken cancellation)
    {
        var rows = await sql.ListAsync(
            $"select {HeaderColumns}, payload from {Name} where key = $1 and contract >= $2",
            [key, Contract.Version],
            Read,
            cancellation
        );
        return rows.FirstOrDefault();
    }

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
    public Task SaveAsync(Sql sql, string key, ResultVersion version, byte[] payload, CancellationToken cancellation) =>
        sql.ExecuteAsync(
            $"""
            insert into {Name} as old (key, {HeaderColumns}, payload) values ($1, $2, $3, $4, $5, $6)
            on conflict (key) do update set position = $2, as_of = $3, model = $4, contract = $5, payload = $6
            where (old.contract, old.position, old.as_of, old.model) < ($5, $2, $3, $4)
            """,
            [key, version.Position, version.AsOf, version.Model, Contract.Version, payload],
            cancellation
        );

    private static ResultHeader ReadHeader(NpgsqlDataReader row)
    {
        var version = new ResultVersion(row.GetInt64(0), row.GetFieldValue<DateOnly>(1), row.GetInt32(2));
        return new ResultHeader(version, row.GetInt32(3));
    }

    private Versioned<T> Read(NpgsqlDataReader row)
    {
        var header = ReadHeader(row);
        if (header.Contract > Contract.Version)
        {
            throw new RefusedException(
                $"A later release wrote this {Contract.Name}, in version {header.Contract} of its contract. Upgrade this service.",
                RefusalKind.Conflict
            );
        }

        return new Versioned<T>(header.Version, Contract.Unpack(row.GetFieldValue<byte[]>(4)));
    }
}

internal static class ResultVersions
{
    /// <summary>Whether this is the other version or a newer one.</summary>
    public static bool Covers([NotNullWhen(true)] this ResultVersion? version, ResultVersion other) =>
        version is not null
        && (version.Position, version.AsOf, version.Model).CompareTo((other.Position, other.AsOf, other.Model)) >= 0;
}
