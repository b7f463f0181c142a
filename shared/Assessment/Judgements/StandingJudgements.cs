using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Judgements;

/// <summary>An engineer's judgement, and who gave it.</summary>
/// <param name="Date">The day on which it was given.</param>
internal sealed record Judged(ThreatJudgement Judgement, EquipmentEntry Entry, DateOnly Date)
{
    /// <summary>Such as "Erin ruled it out: it is lined."</summary>
    public string Saying(string verb) => $"{By} {verb}: {Judgement.Reason.TrimEnd('.')}.";

    /// <summary>A judgement that is read from a file has no author.</summary>
    public string By => Entry.Fact.Recorded.By is [_, ..] name ? name : "An engineer";

    /// <summary>Whether it was given with this inspection, as it now stands, in view.</summary>
    public bool Knew(InspectionEntry inspection) =>
        inspection.Date <= Date && inspection.Entry.Position <= Entry.Position;
}

/// <summary>The judgements that stand for a piece on a date. A later one replaces an earlier one of its kind.</summary>
internal sealed class StandingJudgements(EquipmentHistory history, DateOnly asOf)
{
    private readonly List<Judged> all =
    [
        .. history
            .Standing.Where(entry => entry.Judgement is not null)
            .Select(entry => new Judged(entry.Judgement!, entry, entry.Judgement!.Date ?? asOf))
            .Where(judged => judged.Date <= asOf),
    ];

    /// <summary>The latest with one of these verdicts.</summary>
    public Judged? Latest(string subject, params string[] verdicts) =>
        all.FindLast(judged => judged.Judgement.Threat == subject && verdicts.Contains(judged.Judgement.Verdict));

    /// <summary>Which of these cells have changed since a judgement, as a sentence. Null if none has.</summary>
    public string? ChangeSince(Judged judged, IEnumerable<Field> fields)
    {
        var position = judged.Entry.Position;
        var known = history.Changes.Where(applied =>
            applied.Position <= position && applied.Change.From <= judged.Date
        );
        return EquipmentWording.Changes(history.RowUnder(known, position), history.Row!, fields) is [_, ..] changes
            ? changes
            : null;
    }
}
