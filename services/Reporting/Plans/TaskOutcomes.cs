using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Judgements;
using RbiPlatform.Assessment.Shutdowns;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Plans;

namespace RbiPlatform.Reporting.Plans;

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
        bool IsNew(InspectionEntry entry) => entry.Order.Position > basis.Position && window.Holds(entry.Date);

        if (Acceptances.OpenFindings(piece).Exists(finding => finding.Threat == task.Id))
        {
            return piece.Log.Unrepaired(task.Id).Exists(IsNew) ? Outcomes.BadResult : Outcomes.Open;
        }

        var isInspected =
            Subjects.Find(task.Id, history) is { } subject
            && piece.Credits(subject).Exists(credit => IsNew(credit.Entry) && !(credit.Grade > task.Grade?[0]));
        var isMended = piece.Log.Damage(task.Id).Exists(IsNew) || window.Holds(piece.Log.Replacement?.Date);
        return piece.Judgements.Latest(task.Id, Verdicts.Accepted, Verdicts.RuledOut, Verdicts.Credible) switch
        {
            _ when isInspected || isMended => Outcomes.Done,
            { Judgement.Verdict: Verdicts.Accepted } word
                when word.Entry.Position > basis.Position && window.Holds(word.Date) => Outcomes.Done,
            { Judgement.Verdict: Verdicts.RuledOut } word when word.Entry.Position > basis.Position =>
                Outcomes.Cancelled,
            _ => Outcomes.Open,
        };
    }
}
