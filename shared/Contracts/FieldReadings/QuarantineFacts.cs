using System.Text.Json.Serialization;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Rounds;

namespace RbiPlatform.Contracts.FieldReadings;

/// <summary>A reading could not be stored, and waits for a person.</summary>
/// <param name="Entry">A hash of what was sent, so that a resend makes no second entry.</param>
/// <param name="Sent">The text that arrived.</param>
[StoredAs("reading_quarantined")]
public sealed record ReadingQuarantined(
    string Entry,
    string Sent,
    ReadingDraft Draft,
    QuarantineKind Kind,
    string Cause,
    string Remedy,
    Stamp Recorded
) : Fact(Recorded)
{
    /// <summary>Of the round's entry that brought it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Revision { get; init; }
}

/// <summary>A reading left quarantine for history.</summary>
[StoredAs("quarantine_released")]
public sealed record QuarantineReleased(string Entry, Reading Reading, string Reason, Stamp Recorded) : Fact(Recorded);

/// <summary>A reading left quarantine unused. What was sent stays on record.</summary>
[StoredAs("quarantine_discarded")]
public sealed record QuarantineDiscarded(string Entry, string Reason, Stamp Recorded) : Fact(Recorded)
{
    /// <summary>The reason with which an entry's earlier value leaves quarantine. It is nobody's decision.</summary>
    internal const string Outdated = "The inspector changed it on the round.";
}

/// <summary>A discard was a mistake, and the reading waits again.</summary>
[StoredAs("quarantine_restored")]
public sealed record QuarantineRestored(string Entry, string Reason, Stamp Recorded) : Fact(Recorded);

/// <summary>An entry that an engineer has discarded, and may restore.</summary>
public sealed record DiscardedEntry(ReadingQuarantined Held, QuarantineDiscarded Discarded);

/// <summary>The latest discards first.</summary>
public sealed record DiscardedPage(IReadOnlyList<DiscardedEntry> Entries);

/// <summary>The fields of a reading, any of which may be missing.</summary>
public sealed record ReadingDraft : ReadingDetails
{
    public ReadingDraft() { }

    /// <summary>All that a round's entry says of its reading.</summary>
    internal ReadingDraft(FieldEntry entry)
        : base(entry)
    {
        Id = entry.Id;
        Component = entry.Component;
        Date = entry.Date;
        ThicknessMm = entry.ThicknessMm;
    }

    public string? Id { get; init; }

    public string? Component { get; init; }

    public DateOnly? Date { get; init; }

    public double? ThicknessMm { get; init; }
}

/// <summary>Entries that wait: unlikely values first, then the oldest.</summary>
public sealed record QuarantinePage(IReadOnlyList<ReadingQuarantined> Entries, int Total);

/// <param name="Mended">The fields to change. The others stay as they were sent.</param>
/// <param name="Confirmed">Store the value even if it looks like another unit.</param>
public sealed record ReleaseRequest(string Reason, ReadingDraft? Mended = null, bool Confirmed = false);

public sealed record ReleaseReceipt(long Position, int Released)
{
    /// <summary>The wall whose finding stays open, because an inspector and not an engineer mended the reading.</summary>
    public string? FindingOpenOn { get; init; }
}
