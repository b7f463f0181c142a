using RbiPlatform.Contracts.FieldReadings;

namespace RbiPlatform.History;

/// <summary>Reads the index of the quarantine's stream, which Ingestion writes with the facts.</summary>
internal static class QuarantineReader
{
    public static Task<int> CountAsync(Sql sql, CancellationToken cancellation) =>
        sql.ValueAsync<int>("select count(*)::int from ingestion.quarantine where waiting", [], cancellation);

    /// <summary>Unlikely values come first, since one may be a wall that is nearly through; then the oldest.</summary>
    public static async Task<QuarantinePage> PageAsync(Sql sql, int skip, int take, CancellationToken cancellation) =>
        new QuarantinePage(
            await WaitingAsync(sql, "order by urgent desc, arrival offset $1 limit $2", [skip, take], cancellation),
            await CountAsync(sql, cancellation)
        );

    public static async Task<DiscardedPage> DiscardedAsync(Sql sql, int skip, int take, CancellationToken cancellation)
    {
        var stored = await EventTable.DiscardsAsync(sql, skip, take, cancellation);
        var discards = stored.ConvertAll(fact => (QuarantineDiscarded)fact.Read());
        var entries = await EntriesAsync(sql, discards.Select(discard => discard.Entry), cancellation);
        var held = entries.ToDictionary(one => one.Entry);
        return new DiscardedPage(discards.ConvertAll(discard => new DiscardedEntry(held[discard.Entry], discard)));
    }

    /// <summary>Whether or not they still wait.</summary>
    public static Task<List<ReadingQuarantined>> EntriesAsync(
        Sql sql,
        IEnumerable<string> entries,
        CancellationToken cancellation
    ) =>
        sql.ListJsonAsync<ReadingQuarantined>(
            "select fact from ingestion.quarantine where entry = any($1)",
            [entries.ToArray()],
            cancellation
        );

    /// <param name="rest">SQL that follows <c>where waiting</c>.</param>
    public static Task<List<ReadingQuarantined>> WaitingAsync(
        Sql sql,
        string rest,
        object[] values,
        CancellationToken cancellation
    ) =>
        sql.ListJsonAsync<ReadingQuarantined>(
            $"select fact from ingestion.quarantine where waiting {rest}",
            values,
            cancellation
        );
}
