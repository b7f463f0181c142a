using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;

namespace RbiPlatform.Ingestion.FieldReadings;

/// <summary>Appends to the quarantine's stream, and keeps its index in the same transaction.</summary>
internal static class Quarantine
{
    /// <summary>The same for a reading that is sent again, whatever the order of its fields and the space between them.</summary>
    public static string EntryOf(SentReading sent, string readingId)
    {
        var content = sent.Problem is null
            ? readingId + JsonSerializer.Serialize(sent.Draft, ProductJson.Stored)
            : sent.Text;
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(content));
        return Convert.ToHexStringLower(hash.AsSpan(0, 12));
    }

    /// <summary>For each of these entries that exists, whether it still waits.</summary>
    public static async Task<Dictionary<string, bool>> StatesAsync(
        Sql sql,
        IEnumerable<string> entries,
        CancellationToken cancellation
    ) =>
        (
            await sql.ListAsync(
                "select entry, waiting from ingestion.quarantine where entry = any($1)",
                [entries.ToArray()],
                row => (row.GetString(0), row.GetBoolean(1)),
                cancellation
            )
        ).ToDictionary();

    public static async Task<ReadingQuarantined> WaitingAsync(Sql sql, string entry, CancellationToken cancellation) =>
        (await QuarantineReader.WaitingAsync(sql, "and entry = $1", [entry], cancellation)).SingleOrDefault()
        ?? throw new RefusedException(
            $"No entry {Problem.Quote(entry)} waits in quarantine. Someone may have dealt with it already.",
            RefusalKind.NotFound
        );

    public static Task HoldAsync(
        HistoryTransaction writer,
        List<ReadingQuarantined> facts,
        CancellationToken cancellation
    )
    {
        facts.ForEach(fact => writer.Append(StreamId.Quarantine, fact));
        return IndexAsync(writer.Sql, facts, cancellation);
    }

    public static async Task CloseAsync(
        HistoryTransaction writer,
        List<(string Entry, Fact Fact)> closings,
        CancellationToken cancellation
    )
    {
        if (closings.Count == 0)
        {
            return;
        }

        string[] entries = [.. closings.Select(closing => closing.Entry)];
        closings.ForEach(closing => writer.Append(StreamId.Quarantine, closing.Fact));
        await CloseConcernsAsync(writer, entries, closings[0].Fact.Recorded, cancellation);
        await MarkClosedAsync(writer.Sql, entries, cancellation);
    }

    public static async Task RebuildAsync(Sql sql, HistoryReader history, CancellationToken cancellation)
    {
        var facts = await history.StreamAsync<Fact>(StreamId.Quarantine, HistoryReader.Now, cancellation);
        await sql.ExecuteAsync("truncate ingestion.quarantine", [], cancellation);
        await IndexAsync(sql, [.. facts.OfType<ReadingQuarantined>()], cancellation);
        await MarkClosedAsync(
            sql,
            [
                .. facts.OfType<QuarantineReleased>().Select(fact => fact.Entry),
                .. facts.OfType<QuarantineDiscarded>().Select(fact => fact.Entry),
            ],
            cancellation
        );
    }

    private static async Task CloseConcernsAsync(
        HistoryTransaction writer,
        string[] entries,
        Stamp stamp,
        CancellationToken cancellation
    )
    {
        var held = await QuarantineReader.WaitingAsync(writer.Sql, "and entry = any($1)", [entries], cancellation);
        var histories = await StoredHistories.LoadAsync(
            writer.Sql,
            held.Select(one => one.Draft.Component).OfType<string>(),
            cancellation
        );
        var concerns = histories.Values.SelectMany(history => history.Concerns).Select(recorded => recorded.Concern);
        foreach (var concern in concerns.IntersectBy(entries, concern => concern.Id))
        {
            writer.Append(concern.Component, new ConcernClosed(concern.Id, "The reading has left quarantine.", stamp));
        }
    }

    private static Task IndexAsync(Sql sql, List<ReadingQuarantined> facts, CancellationToken cancellation) =>
        facts.Count == 0
            ? Task.CompletedTask
            : sql.ExecuteAsync(
                "insert into ingestion.quarantine (waiting, entry, urgent, reading, fact) select true, * from unnest($1, $2, $3, $4)",
                [
                    facts.Select(fact => fact.Entry).ToArray(),
                    facts.Select(fact => fact.Kind == QuarantineKind.UnlikelyValue).ToArray(),
                    facts
                        .Select(fact => fact.Draft.Id?.Length <= TextRules.LongestName ? fact.Draft.Id : null)
                        .ToArray(),
                    facts.Select(fact => JsonSerializer.Serialize(fact, ProductJson.Stored)).ToArray(),
                ],
                cancellation
            );

    private static Task MarkClosedAsync(Sql sql, string[] entries, CancellationToken cancellation) =>
        entries.Length == 0
            ? Task.CompletedTask
            : sql.ExecuteAsync(
                "update ingestion.quarantine set waiting = false where entry = any($1)",
                [entries],
                cancellation
            );
}
