using System.Text.RegularExpressions;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Equipment;

namespace RbiPlatform.Assessment.Inspections;

/// <summary>Puts inspections and judgements into sentences.</summary>
internal static partial class InspectionWording
{
    /// <summary>Such as "Inspected on 2026-03-01 for cui, by radiography: nothing found."</summary>
    public static string Describe(EquipmentInspection inspection)
    {
        var by = inspection.Technique is { } technique ? $", by {Techniques.InWords(technique)}" : "";
        var covering = inspection.CoveragePercent is { } percent ? $", covering {percent:0.#}%" : "";
        var grade = inspection.Grade is { } given ? $", grade {given}" : "";
        string?[] sentences =
        [
            inspection.Threats.Count == 0
                ? null
                : $"Inspected on {inspection.Date.Iso()} for {string.Join(", ", inspection.Threats)}{by}{covering}{grade}: {Found(inspection)}.",
            inspection.Work is { } work ? $"It was {work} on {inspection.Date.Iso()}." : null,
            Values(inspection),
            inspection.Remarks,
        ];
        return string.Join(' ', sentences.Where(sentence => !string.IsNullOrEmpty(sentence)));
    }

    public static string Found(EquipmentInspection inspection) =>
        inspection.Finding switch
        {
            InspectionFindings.Damage => "damage found",
            InspectionFindings.Repaired => "damage found and repaired",
            _ => "nothing found",
        };

    public static string Values(EquipmentInspection inspection) =>
        string.Join(
            ' ',
            ModelVersion
                .Newest.InspectionFields.Where(field => inspection.Cell(field) is not null)
                .Select(field => $"{field.Label}: {Shortened(EquipmentWording.Cell(inspection.Cell(field), field))}.")
        );

    public static string Describe(ThreatJudgement judgement)
    {
        var until = judgement.Until is { } day ? $" until {day.Iso()}" : "";
        var rated = judgement.Susceptibility is { } susceptibility ? $", with {susceptibility} susceptibility" : "";
        var own = judgement.Technique is { } technique
            ? $", to be inspected by {Techniques.InWords(technique)} every {judgement.IntervalYears:0.#} years"
            : "";
        return judgement.Verdict switch
        {
            Verdicts.Credible => $"Judged {judgement.Threat} credible{rated}{own}.",
            Verdicts.RuledOut => $"Ruled {judgement.Threat} out.",
            Verdicts.Accepted => $"Accepted {judgement.Threat}{until}.",
            Verdicts.Deferred => $"Deferred the task {judgement.Threat}{until}.",
            _ => "Let on-stream inspections replace the internal one.",
        };
    }

    /// <summary>Newest first, each with what it earns.</summary>
    public static List<StandingInspection> Standing(PieceFacts piece) =>
        [
            .. piece
                .History.Inspections.Reverse()
                .Select(entry => new StandingInspection(
                    entry.Inspection,
                    entry.Entry.Fact.Record,
                    entry.Entry.Fact.Recorded,
                    Effect(entry, piece),
                    entry.Exclusion?.Reason
                )),
        ];

    /// <summary>Why some of what these inspections looked for is not credited, or counts less than it seems to.</summary>
    public static IEnumerable<string> Warnings(EquipmentInspection inspection, PieceFacts piece)
    {
        if (piece.History.InspectionOf(inspection.Id!) is not { } entry)
        {
            yield break;
        }

        if (entry.Exclusion is { } exclusion)
        {
            yield return $"{exclusion.Recorded.By} has excluded it, and it stays excluded.";
            yield break;
        }

        if (inspection.Work == EquipmentWork.Replaced)
        {
            yield return "The whole piece counts as new from that day, and its earlier findings are closed. If only a part was replaced, withdraw this record.";
        }

        if (inspection.Date < piece.Row.Date(EquipmentColumns.Installed))
        {
            yield return "It is dated before the equipment was installed. Check both days.";
        }

        if (!inspection.FoundDamage && inspection.Remarks is { } remarks && NotDone().IsMatch(remarks))
        {
            yield return "Its remarks say that something was not done, yet it counts. If it should not, give it the grade E.";
        }

        var isClaimed =
            !inspection.FoundDamage || inspection.Grade is not null || inspection.CoveragePercent is not null;
        foreach (var (subject, credit) in Credits(entry, piece).Where(one => !one.Credit.Counts && isClaimed))
        {
            yield return $"It earns no credit for {subject.Id}: {credit.WhyNot}.";
        }

        if (inspection.CoveragePercent is > 0 and <= 1)
        {
            yield return $"Its coverage is taken as {inspection.CoveragePercent}%. If it is a share of 1, give it in per cent.";
        }

        if (
            piece.Log.Entries.Exists(other =>
                other != entry
                && other.Date == entry.Date
                && other.Inspection.Finding == inspection.Finding
                && inspection.Threats.Any(other.IsOf)
            )
        )
        {
            yield return "Another inspection of the same threat has its date. They count once, with the better grade. If it corrects the other, withdraw that one.";
        }
    }

    private static IEnumerable<(Subject Subject, Credit Credit)> Credits(InspectionEntry entry, PieceFacts piece) =>
        Subjects
            .Of(piece.Plant.Settings.Version, piece.History)
            .Where(subject => entry.IsOf(subject.Id))
            .Select(subject => (subject, piece.CreditOf(entry, subject)));

    private static string Shortened(string text) => text.Length > 40 ? $"{text[..40].TrimEnd()} and more" : text;

    private static string Effect(InspectionEntry entry, PieceFacts piece)
    {
        if (entry.Exclusion is not null)
        {
            return "It is excluded, and counts for nothing.";
        }

        var effects = Credits(entry, piece)
            .Select(one =>
                one.Credit switch
                {
                    { WhyNot: { } cause } => $"No credit for {one.Subject.Id}: {cause}.",
                    { Grade: { } grade } => $"Grade {grade} for {one.Subject.Id}.",
                    _ => $"It counts for {one.Subject.Id}.",
                }
            );
        return string.Join(' ', effects);
    }

    [GeneratedRegex("not (opened|done|inspected|performed|entered)|no access|cancell?ed", RegexOptions.IgnoreCase)]
    private static partial Regex NotDone();
}
