using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Tasks;

/// <summary>All the tasks of a piece: at most one for each threat and each of the codes' inspections.</summary>
internal static class PieceTasks
{
    /// <summary>The earliest first.</summary>
    public static List<EquipmentTask> Of(PieceThreats piece, PieceLeaks leaks, RiskTasks byRisk)
    {
        var facts = piece.Facts;
        var ofDamage = OfDamage(piece).ToList();
        IEnumerable<EquipmentTask?> others =
        [
            .. byRisk.All(),
            .. piece.Screened.Where(threat => threat.IsCredible).Select(threat => threat.Forecast!.Task),
            .. piece.Model.CodeInspectionsOf(facts.Kind).Select(code => code.TaskFor(facts)),
        ];

        // Damage to what the codes inspect leaves their interval running, and other damage takes its threat's task over.
        var all = ofDamage
            .Concat(others.OfType<EquipmentTask>())
            .GroupBy(task => task.Id)
            .Select(same =>
                ofDamage.Find(task => task.Id == same.Key) is { } first
                && (piece.HasFinding(same.Key) || piece.Screened.Exists(threat => threat.Threat.Id == same.Key))
                    ? first
                    : Joined([.. same])
            );
        return
        [
            .. all.Select(task => Deferred(task, piece, leaks))
                .OrderBy(task => task.Date)
                .ThenBy(task => task.Id, StringComparer.Ordinal),
        ];
    }

    /// <summary>Such as "Insulation stripped, 50% of the suspect places (grade B)".</summary>
    public static string Method(EquipmentTask task)
    {
        var technique = task.Technique is { } known ? Techniques.InWords(known) : "no inspection";
        var coverage = task.CoveragePercent is { } percent ? $", {percent:0.#}%" : "";
        return $"{char.ToUpperInvariant(technique[0])}{technique[1..]}{coverage}{(task.Grade is null ? "" : $" (grade {task.Grade})")}";
    }

    /// <summary>The reason, with the remedy and any deferral.</summary>
    public static string Why(EquipmentTask task)
    {
        string?[] sentences =
        [
            task.Reason,
            task.Remedy,
            task.Deferral is { } deferral
                ? $"{deferral.By} deferred it from {deferral.From.Iso()}: {deferral.Reason.TrimEnd('.')}."
                : null,
            task.VoidDeferral is { } refused
                ? $"{refused.By}'s deferral to {refused.Until.Iso()} has no effect. {refused.Why}"
                : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    /// <summary>The earliest date, and the most work.</summary>
    private static EquipmentTask Joined(List<EquipmentTask> same) =>
        same[0] with
        {
            Date = same.Min(task => task.Date),
            CoveragePercent = same.Max(task => task.CoveragePercent),
            Reason = string.Join(' ', same.OrderBy(task => task.Date).Select(task => task.Reason)),
        };

    private static IEnumerable<EquipmentTask> OfDamage(PieceThreats piece)
    {
        var facts = piece.Facts;
        foreach (var finding in piece.Findings.DistinctBy(finding => finding.Threat))
        {
            var subject = piece.SubjectOf(finding.Threat);
            var more = piece.Screened.Find(threat => threat.Threat == subject)?.Forecast?.Task;
            yield return new EquipmentTask(
                finding.Threat,
                subject?.Title ?? finding.Threat,
                finding.Date,
                $"{finding.Text} {(more?.CoveragePercent < 100 ? more.Reason : "")}".TrimEnd()
            )
            {
                Technique = subject?.TechniquesIn(facts.Tables).FirstOrDefault(),
                Remedy = subject?.RemedyForDamage,
            };
        }

        foreach (var (subject, given) in piece.AcceptedDamage)
        {
            yield return new EquipmentTask(
                subject.Id,
                subject.Title,
                given.Judgement.Until ?? facts.AsOf,
                $"{given.Saying("accepted its damage until this date")} Size it again by then."
            )
            {
                Technique = subject.TechniquesIn(facts.Tables).FirstOrDefault(),
            };
        }
    }

    private static EquipmentTask Deferred(EquipmentTask task, PieceThreats piece, PieceLeaks leaks)
    {
        var facts = piece.Facts;
        if (
            facts.Judgements.Latest(task.Id, Verdicts.Deferred) is not { Judgement.Until: { } until } given
            || until <= task.Date
            || (
                piece.SubjectOf(task.Id) is { } subject
                && facts
                    .Credits(subject)
                    .Exists(credit => credit.Entry.Order.CompareTo((given.Date, given.Entry.Position)) > 0)
            )
        )
        {
            return task;
        }

        var most = facts.Plant.Settings.Plant.Risk.DeferralFactor;
        var (then, later) = (
            leaks.On(task.Date > facts.AsOf ? task.Date : facts.AsOf),
            leaks.On(until > facts.AsOf ? until : facts.AsOf)
        );
        var objection =
            piece.Findings.Count > 0 ? "The equipment has an open finding."
            : facts.Log.Unrepaired(task.Id).Count > 0 ? "Its damage is accepted only until its date. Assess it again."
            : later > most * leaks.Target.LeaksPerYear
                ? $"By then the equipment would be at more than {most:0.#} times its target of {leaks.Target.Name}."
            : null;
        var added = Math.Max(0, later - then);
        return objection is null
            ? task with
            {
                Date = until,
                Deferral = new Deferral(
                    task.Date,
                    given.Judgement.Reason,
                    given.By,
                    added,
                    leaks.RiskOf(added).RiskPerYear
                ),
            }
            : task with
            {
                VoidDeferral = new VoidDeferral(until, given.Judgement.Reason, given.By, objection),
            };
    }
}
