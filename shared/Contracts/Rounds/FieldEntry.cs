using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Contracts.Rounds;

/// <summary>What an inspector entered at one wall: a reading, or a note, a photo or a missed point.</summary>
/// <param name="Id">Made on the device. It is also the reading's id.</param>
public sealed record FieldEntry(string Id, string Component, DateOnly Date) : ReadingDetails
{
    /// <summary>
    /// Rises each time the inspector changes the entry. Only a higher one than is stored has an effect.
    /// </summary>
    public int Revision { get; init; }

    public double? ThicknessMm { get; init; }

    /// <summary>The id of an image that was sent before.</summary>
    public string? Photo { get; init; }

    /// <summary>Why the wall could not be reached.</summary>
    public string? NoAccess { get; init; }

    /// <summary>The inspector takes the reading back, as a slip.</summary>
    public bool Struck { get; init; }
}

public sealed record FieldEntryBatch(IReadOnlyList<FieldEntry> Entries);

/// <param name="Outcomes">One for each entry, in the order in which they were sent.</param>
public sealed record FieldEntryReceipt(long Position, IReadOnlyList<FieldEntryOutcome> Outcomes);

/// <param name="State">"sent", "quarantined" or "refused". Of a refused entry, only a finding is kept.</param>
/// <param name="Cause">With its remedy. Null for an entry that is simply stored.</param>
public sealed record FieldEntryOutcome(string State, string? Cause = null)
{
    public const string Sent = "sent";
    public const string Quarantined = "quarantined";
    public const string Refused = "refused";

    /// <summary>What the platform now holds of the entry. Null if the entry is malformed.</summary>
    public EntryStanding? Standing { get; init; }
}
