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

    /// <summary>The id that each reading would have in quarantine.</summary>
    public IReadOnlyList<string> Entries =>
        field ??= [.. Sent.Zip(Readings, (one, reading) => Quarantine.EntryOf(one, reading.Id))];
}
