using RbiPlatform.Assessment;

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

    public override Task<Versioned<T>?> LoadAsync(Sql sql, string key, CancellationToken cancellation) =>
        LoadSinceAsync(sql, key, 0, cancellation);

    public override async Task<Versioned<T>?> LoadSinceAsync(
        Sql sql,
        string key,
        long position,
        CancellationToken cancellation
    )
    {
        // The changes are enough if the first of them that the reader lacks follows on from what it has.
        var rows = await sql.ListAsync(
            $"""
            select {HeaderColumns}, case when since.is_whole then payload end, since.changes
            from {Name},
                lateral (select coalesce(min(after) > $3, true) as is_whole, array_agg(walls order by change.position) as changes
                    from {Changes} change where change.key = $1 and change.position > $3) since
            where key = $1 and contract >= $2
            """,
            [key, Contract.Version, position],
            row =>
                (
                    Version: ReadVersion(row),
                    Whole: row.IsDBNull(5) ? null : row.GetFieldValue<byte[]>(5),
                    Changes: row.IsDBNull(6) ? [] : row.GetFieldValue<byte[][]>(6)
                ),
            cancellation
        );
        if (rows is not [var (version, whole, changes)])
        {
            return null;
        }

        // A reader that is level with the row, or beyond it, was given none of the changes that belong to the whole.
        if (whole is not null && position >= version.Position)
        {
            return await LoadAsync(sql, key, cancellation);
        }

        var parts = changes.Prepend(whole).OfType<byte[]>().Select(Contract.Unpack).ToList();
        return new Versioned<T>(version, parts.Count == 1 ? parts[0] : T.Merge(parts)) { IsPartial = whole is null };
    }

    /// <summary>
    /// The caller holds the key's lock, and has seen that this result is newer. No page follows these tables.
    /// </summary>
    public override Task SaveAndCommitAsync(
        LockedTransaction transaction,
        string key,
        Packed<T> packed,
        CancellationToken cancellation
    )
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

        return transaction.CommitAsync(cancellation);
    }
}
