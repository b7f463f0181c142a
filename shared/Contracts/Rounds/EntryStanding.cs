namespace RbiPlatform.Contracts.Rounds;

/// <summary>What has become of an entry of a round, so that the device that made it can show the same.</summary>
/// <param name="State">One of the constants here. A later release may add others.</param>
public sealed record EntryStanding(string State)
{
    /// <summary>The platform does not have it, as after a restore from an earlier backup. Send it again.</summary>
    public const string Unknown = "unknown";

    public const string Sent = "sent";
    public const string Quarantined = "quarantined";

    /// <summary>Its inspector took it back.</summary>
    public const string Struck = "struck";

    public const string Discarded = "discarded";
    public const string Excluded = "excluded";
    public const string Withdrawn = "withdrawn";

    /// <summary>The highest that the platform has taken.</summary>
    public int Revision { get; init; }

    /// <summary>The entry with the values that the platform holds. Null if it holds none.</summary>
    public FieldEntry? Entry { get; init; }

    /// <summary>Why it waits in quarantine.</summary>
    public string? Cause { get; init; }

    /// <summary>The latest decision about it that was not made on the round.</summary>
    public EntryDecision? Decision { get; init; }
}

/// <param name="Kind">
/// "released", "discarded", "corrected", "excluded", "reinstated", "confirmed", "withdrawn", or "restored" where an
/// earlier change was withdrawn.
/// </param>
public sealed record EntryDecision(string Kind, string Reason, Stamp Recorded);

public sealed record EntryKey(string Id, string Component);

public sealed record EntryKeys(IReadOnlyList<EntryKey> Entries);

/// <param name="Standings">One for each entry, in the order in which they were named.</param>
public sealed record EntryStandings(IReadOnlyList<EntryStanding> Standings);
