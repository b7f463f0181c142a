using System.Text.Json;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.History;

namespace RbiPlatform.Ingestion.Recording;

/// <summary>The table of the quarantine's entries, which is written with the facts of its stream.</summary>
internal static class QuarantineIndex
{
    /// <summary>For each of these entries that exists, whether it still waits.</summary>
    public static async Task<Dictionary<string, bool>> StatesAsync(
        Sql sql,
        IEnumerable<string> entries,
        CancellationToken cancellation
    ) =>
        (
            await sql.ListAsync<State>(
                "select entry, waiting from ingestion.quarantine where entry = any($1)",
                [entries.ToArray()],
                cancellation
            )
        ).ToDictionary(state => state.Entry, state => state.Waiting);

    public static async Task<List<QuarantineStay>> StaysUnderAsync(
        Sql sql,
        IEnumerable<string> readings,
        CancellationToken cancellation
    )
    {
        var held = await sql.ListJsonAsync<ReadingQuarantined>(
            "select fact from ingestion.quarantine where reading = any($1) order by arrival",
            [readings.ToArray()],
            cancellation
        );
        return await StaysOfAsync(sql, held, cancellation);
    }

    public static async Task<QuarantineStay?> StayAsync(Sql sql, string entry, CancellationToken cancellation)
    {
        var held = await QuarantineReader.EntriesAsync(sql, [entry], cancellation);
        return (await StaysOfAsync(sql, held, cancellation)).SingleOrDefault();
    }

    public static async Task UpdateAsync(Sql sql, List<Fact> facts, CancellationToken cancellation)
    {
        if (facts.OfType<ReadingQuarantined>().ToArray() is [_, ..] held)
        {
            await sql.ExecuteAsync(
                "insert into ingestion.quarantine (waiting, entry, urgent, reading, fact) select true, * from unnest($1, $2, $3, $4)",
                [
                    Array.ConvertAll(held, fact => fact.Entry),
                    Array.ConvertAll(held, fact => fact.Kind == QuarantineKind.UnlikelyValue),
                    Array.ConvertAll(held, fact =>
                        fact.Draft.Id?.Length <= TextRules.LongestName ? fact.Draft.Id : null
                    ),
                    Array.ConvertAll(held, fact => JsonSerializer.Serialize(fact, ProductJson.Stored)),
                ],
                cancellation
            );
        }

        // A restored archive brings many facts about one entry together. The last counts.
        var waits = new Dictionary<string, bool>();
        foreach (var fact in facts)
        {
            if ((QuarantineStay.ClosedBy(fact) ?? (fact as QuarantineRestored)?.Entry) is { } entry)
            {
                waits[entry] = fact is QuarantineRestored;
            }
        }

        foreach (var entries in waits.GroupBy(one => one.Value, one => one.Key))
        {
            await sql.ExecuteAsync(
                "update ingestion.quarantine set waiting = $2 where entry = any($1)",
                [entries.ToArray(), entries.Key],
                cancellation
            );
        }
    }

    private static async Task<List<QuarantineStay>> StaysOfAsync(
        Sql sql,
        List<ReadingQuarantined> held,
        CancellationToken cancellation
    )
    {
        var facts =
            held.Count == 0 ? [] : await EventTable.OfQuarantineAsync(sql, held.Select(one => one.Entry), cancellation);
        return QuarantineStay.Of(held, facts.Select(fact => fact.Read()));
    }

    private sealed record State(string Entry, bool Waiting);
}
