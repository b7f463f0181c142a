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

    /// <summary>Null unless a person has discarded it.</summary>
    public QuarantineDiscarded? Discard =>
        Closing is QuarantineDiscarded { Reason: not QuarantineDiscarded.Outdated } discarded ? discarded : null;

    public static QuarantineReleased? LastRelease(IEnumerable<QuarantineStay> stays) =>
        stays.Select(stay => stay.Closing).OfType<QuarantineReleased>().LastOrDefault();

    /// <param name="facts">In the order in which they were recorded.</param>
    public static List<QuarantineStay> Of(IEnumerable<ReadingQuarantined> held, IEnumerable<Fact> facts)
    {
        var closings = new Dictionary<string, Fact>();
        foreach (var fact in facts)
        {
            if (fact is QuarantineRestored restored)
            {
                closings.Remove(restored.Entry);
            }
            else if (ClosedBy(fact) is { } entry)
            {
                closings.TryAdd(entry, fact);
            }
        }

        return [.. held.Select(one => new QuarantineStay(one, closings.GetValueOrDefault(one.Entry)))];
    }
}
