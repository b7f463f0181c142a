using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Rounds;
using RbiPlatform.Ingestion.FieldReadings;
using RbiPlatform.Ingestion.Recording;

namespace RbiPlatform.Ingestion.Rounds;

/// <summary>Follows entries through the quarantine and the walls' histories, as a ledger has left those.</summary>
internal sealed class EntryTracer(RoundState state, ReadingLedger ledger)
{
    private readonly Dictionary<string, WallTrails> trails = [];

    public EntryTrail Trace(string id, string component)
    {
        var stays = StaysOf(id);
        var released = QuarantineStay.LastRelease(stays)?.Reading;
        var (wall, reading) = (released?.Component ?? component, released?.Id ?? id);
        var facts = TrailsOf(component).Of(id);
        var notes = ledger.Component(component)?.Life.FieldNotes ?? [];
        return new EntryTrail(
            new EntryKey(id, component),
            stays,
            (wall, reading) == (component, id) ? [.. facts] : [.. facts, .. TrailsOf(wall).Of(reading)],
            ledger.Component(wall)?.Find(reading),
            notes.LastOrDefault(note => note.Entry == id)
        );
    }

    private List<QuarantineStay> StaysOf(string id)
    {
        var stored = state.Stays.Where(stay => stay.Held.Draft.Id == id).ToList();
        var added = ledger.Facts.Select(one => one.Fact).ToList();
        return QuarantineStay.Of(
            [
                .. stored.Select(stay => stay.Held),
                .. added.OfType<ReadingQuarantined>().Where(held => held.Draft.Id == id),
            ],
            [.. stored.Where(stay => stay.Closing is not null).Select(stay => stay.Closing!), .. added]
        );
    }

    private WallTrails TrailsOf(string wall) =>
        trails.TryGetValue(wall, out var known)
            ? known
            : trails[wall] = new WallTrails(ledger.Component(wall)?.Stream ?? state.Readings.Streams[wall]);
}
