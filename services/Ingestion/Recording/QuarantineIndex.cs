using System.Text.Json;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.History;
using RbiPlatform.Intake;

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
        var facts =
            held.Count == 0 ? [] : await EventTable.OfQuarantineAsync(sql, held.Select(one => one.Entry), cancellation);
        return QuarantineStay.Of(held, facts.Select(fact => fact.Read()));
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

        string[] closed = [.. facts.Select(QuarantineStay.ClosedBy).OfType<string>()];
        if (closed.Length > 0)
        {
            await sql.ExecuteAsync(
                "update ingestion.quarantine set waiting = false where entry = any($1)",
                [closed],
                cancellation
            );
        }
    }

    private sealed record State(string Entry, bool Waiting);
}
