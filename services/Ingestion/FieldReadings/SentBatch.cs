using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Readings;

namespace RbiPlatform.Ingestion.FieldReadings;

/// <summary>The readings of one post or message.</summary>
internal sealed class SentBatch
{
    public SentBatch(IReadOnlyList<SentReading> sent, string by)
    {
        var ids = new DerivedIds();
        Sent = sent;
        By = by;
        Readings = [.. sent.Select(one => one.Draft.ToReading(ids))];
    }

    public IReadOnlyList<SentReading> Sent { get; }

    public string By { get; }

    public IReadOnlyList<Reading> Readings { get; }

    /// <summary>Of a round's entry. A value that its inspector comes back to is new to the quarantine.</summary>
    public int Revision { get; init; }

    /// <summary>The id that each reading would have in quarantine.</summary>
    public IReadOnlyList<string> Entries =>
        field ??= [.. Sent.Zip(Readings, (one, reading) => EntryOf(one, reading.Id, Revision))];

    /// <summary>The same for a reading that is sent again, whatever the order of its fields and the space between them.</summary>
    public static string EntryOf(SentReading sent, string readingId, int revision = 0)
    {
        var content = sent.Problem is null
            ? readingId + JsonSerializer.Serialize(sent.Draft, ProductJson.Stored)
            : sent.Text;
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(revision == 0 ? content : $"{content}/{revision}"));
        return Convert.ToHexStringLower(hash.AsSpan(0, 12));
    }
}
