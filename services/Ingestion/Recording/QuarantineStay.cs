using RbiPlatform.Contracts;
using RbiPlatform.Contracts.FieldReadings;

namespace RbiPlatform.Ingestion.Recording;

/// <summary>One entry of the quarantine, from its arrival to its end.</summary>
/// <param name="Closing">Its release or its discard. Null while it waits.</param>
internal sealed record QuarantineStay(ReadingQuarantined Held, Fact? Closing)
{
    /// <summary>The entry that a fact releases or discards. Null for any other fact.</summary>
    public static string? ClosedBy(Fact fact) =>
        fact switch
        {
            QuarantineReleased released => released.Entry,
            QuarantineDiscarded discarded => discarded.Entry,
            _ => null,
        };

    public static QuarantineReleased? LastRelease(IEnumerable<QuarantineStay> stays) =>
        stays.Select(stay => stay.Closing).OfType<QuarantineReleased>().LastOrDefault();

    public static List<QuarantineStay> Of(IEnumerable<ReadingQuarantined> held, IEnumerable<Fact> closings)
    {
        var byEntry = closings.ToLookup(ClosedBy);
        return [.. held.Select(one => new QuarantineStay(one, byEntry[one.Entry].FirstOrDefault()))];
    }
}
