using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Judgements;
using RbiPlatform.Assessment.Shutdowns;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Plans;

namespace RbiPlatform.Assessment.Plans;

/// <summary>What has become of a plan's task of equipment. Only work in its window, recorded since it was drafted, closes it.</summary>
internal static class TaskOutcomes
{
    public static string Of(PlanTask task, Plan plan, PlantEquipment plant, DateOnly today)
    {
        if (
            plant.List.HistoryOf(task.Subject) is not { Row: { } row } history
            || row.Date(EquipmentColumns.Retired) <= today
        )
        {
            return Outcomes.Cancelled;
        }

        var (basis, window) = (plan.Basis, plan.Window());
        var piece = new PieceFacts(history, plant, [], today < window.To ? today : window.To);
        var known = task.Work?.IsDone == true ? 0 : basis.Position;
        bool IsNew(InspectionEntry entry) => entry.Order.Position > known && window.Holds(entry.Date);

        if (Acceptances.OpenFindings(piece).Exists(finding => finding.Threat == task.Id))
        {
            return piece.Log.Unrepaired(task.Id).Exists(IsNew) ? Outcomes.BadResult : Outcomes.Open;
        }

        // A valve that is found stuck and is overhauled has no open finding, but its test has failed.
        if (
            piece
                .Log.Damage(task.Id)
                .Exists(entry =>
                    IsNew(entry) && entry.Inspection is { Finding: InspectionFindings.Damage, Work: not null }
                )
        )
        {
            return Outcomes.BadResult;
        }

        var isInspected =
            Subjects.WithId(task.Id, plant.Settings.Version, history) is { } subject
            && piece
                .Credits(subject)
                .Exists(credit => IsNew(credit.Entry) && IsEnough(credit.Entry.Inspection, credit.Grade, task))
            && (subject.Work is null || piece.Log.Work(subject.Work).Exists(IsNew));
        var isMended = piece.Log.Damage(task.Id).Exists(IsNew) || window.Holds(piece.Log.Replacement?.Date);
        return piece.Judgements.Latest(task.Id, Verdicts.Accepted, Verdicts.RuledOut, Verdicts.Credible) switch
        {
            _ when isInspected || isMended => Outcomes.Done,
            { Judgement.Verdict: Verdicts.Accepted } word when word.Entry.Position > known && window.Holds(word.Date) =>
                Outcomes.Done,
            { Judgement.Verdict: Verdicts.RuledOut } word when word.Entry.Position > basis.Position =>
                Outcomes.Cancelled,
            _ => Outcomes.Open,
        };
    }

    /// <summary>
    /// No inspection completes a task of thinning. It stays open for as long as the walls call for it in the plan's period.
    /// </summary>
    /// <param name="piece">As it is today.</param>
    /// <param name="isWorkedOn">Whether one of its walls was read or replaced in the plan's window.</param>
    public static string OfThinning(EquipmentAssessment piece, DateOnly? until, bool isWorkedOn)
    {
        if (piece.Tasks.Any(task => task.Id == Thinning.Id && !(task.Date > until)))
        {
            return Outcomes.Open;
        }

        return isWorkedOn ? Outcomes.Done : Outcomes.Cancelled;
    }

    /// <summary>Where there are grades, the grade says whether the coverage was enough.</summary>
    private static bool IsEnough(EquipmentInspection done, char? grade, PlanTask task) =>
        task.Grade is [var least] ? !(grade > least) : !(done.CoveragePercent < task.Work?.CoveragePercent);
}
