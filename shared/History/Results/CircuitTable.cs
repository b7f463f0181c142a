using RbiPlatform.Assessment;
using RbiPlatform.Contracts.Messages;

namespace RbiPlatform.History.Results;

/// <summary>
/// Each circuit's result, stored whole now and then, and in between as the walls that changed. So a reading costs
/// what it changes, and not its circuit.
/// </summary>
internal sealed record CircuitTable<T>(string Name, ResultContract<T> Contract) : ResultTable<T>(Name, Contract)
    where T : ICircuitResult<T>
{
    /// <summary>
    /// Changes may pile up to this many times the size of the whole, which bounds the cost of reading it.
    /// </summary>
    private const int Growth = 4;

    /// <summary>What a result weighs apart from its walls, counted in walls.</summary>
    private const int Overhead = 4;

    protected override string HasRoom => "room > 0";

    private string Changes => $"{Name}_changes";

    public override async Task<Dictionary<string, Versioned<T>>> LoadSinceAsync(
        Sql sql,
        Dictionary<string, long> positions,
        CancellationToken cancellation
    )
    {
        // The changes are enough if the first of them that the reader lacks follows on from what it has. A reader that
        // is level with the row, or beyond it, gets the whole.
        var rows = await sql.ListAsync<ChangedRow>(
            $"""
            select key, {VersionColumns}, case when since.is_whole then payload end as whole, since.changes
            from unnest($1, $2) asked (key, has) join {Name} result using (key),
                lateral (select case when has < result.position then has else 0 end) reader (known),
                lateral (
                    select coalesce(min(after) > known, true) as is_whole,
                        array_agg(walls order by change.position) as changes
                    from {Changes} change where change.key = result.key and change.position > known) since
            where contract >= $3
            """,
            [positions.Keys.ToArray(), positions.Values.ToArray(), Contract.Version],
            cancellation
        );
        return rows.ToDictionary(row => row.Key, Merge);
    }

    /// <summary>The caller holds the key's lock, and has seen that this result is newer.</summary>
    public override void SaveAtCommit(LockedTransaction transaction, string key, Packed<T> packed)
    {
        var (version, value) = packed.Result;
        var weight = value.Walls + Overhead;
        if (packed.Result.IsPartial)
        {
            transaction.WriteAtCommit(
                $"""
                with added as (insert into {Changes} select key, position, $2, $3 from {Name} where key = $1)
                update {Name} set position = $2, room = room - $4 where key = $1
                """,
                [key, version.Position, packed.Payload, weight]
            );
        }
        else
        {
            transaction.WriteAtCommit(
                $"""
                with dropped as (delete from {Changes} where key = $1)
                insert into {Name} (key, {VersionColumns}, payload, room) values ($1, $2, $3, $4, $5, $6, $7)
                on conflict (key) do update set position = $2, as_of = $3, model = $4, contract = $5, payload = $6, room = $7
                """,
                [
                    key,
                    version.Position,
                    version.AsOf,
                    version.Model,
                    Contract.Version,
                    packed.Payload,
                    packed.IsFailure ? 0 : Growth * weight,
                ]
            );
        }
    }

    /// <summary>No page follows these tables.</summary>
    public override Task CommitAsync(LockedTransaction transaction, CancellationToken cancellation) =>
        transaction.CommitAsync(cancellation);

    private Versioned<T> Merge(ChangedRow row)
    {
        RequireKnown(row.Contract);
        var parts = (row.Changes ?? []).Prepend(row.Whole).OfType<byte[]>().Select(Contract.Unpack).ToList();
        var version = new ResultVersion(row.Position, row.AsOf, row.Model);
        return new Versioned<T>(version, parts.Count == 1 ? parts[0] : T.Merge(parts))
        {
            IsPartial = row.Whole is null,
        };
    }

    private sealed record ChangedRow(
        string Key,
        long Position,
        DateOnly AsOf,
        int Model,
        int Contract,
        byte[]? Whole,
        byte[][]? Changes
    );
}
