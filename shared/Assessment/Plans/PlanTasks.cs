using RbiPlatform.Assessment.Actions;
using RbiPlatform.Assessment.HotSpots;
using RbiPlatform.Assessment.Jackets;
using RbiPlatform.Assessment.Tasks;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Plans;

/// <summary>The work on a plan besides its readings: open actions, equipment's tasks, jacket visits and hot spots.</summary>
internal static class PlanTasks
{
    public static IReadOnlyList<PlanTask> Of(ModelVersion model, PlanScope scope, PlanSources sources)
    {
        if (sources.TaskFacts is not { } facts)
        {
            return [];
        }

        var walls = sources.Components.Where(wall => scope.Part?.Contains(wall.Place, wall.Circuit) != false).ToList();
        var jackets = Streams<JacketFact>(facts)
            .Where(stream => Covers(scope.Part, stream.Key))
            .Select(stream => model.PlanJacket(JacketHistory.From(stream)!, scope.AsOf));
        var hotSpots = Streams<CampaignFact>(facts)
            .Select(stream => model.AssessHotSpots(HotSpotGroupHistory.From(stream)!, scope.AsOf))
            .Where(campaign => scope.Part is null || walls.Exists(wall => wall.Circuit == campaign.Terms.Circuit));
        return
        [
            .. OpenActions(scope, sources).Select(Of),
            .. jackets.SelectMany(jacket => Visits(jacket, scope)),
            .. hotSpots.Select(campaign => Of(campaign, scope)).OfType<PlanTask>(),
        ];
    }

    /// <summary>The earliest first.</summary>
    public static IEnumerable<RepairAction> OpenActions(PlanScope scope, PlanSources sources)
    {
        var walls = sources
            .Components.Where(wall => scope.Part?.Contains(wall.Place, wall.Circuit) != false)
            .Select(wall => wall.Id)
            .ToHashSet();
        return (sources.TaskFacts is { } facts ? Streams<ActionFact>(facts) : [])
            .Select(stream => ActionHistory.From(stream.Key, stream).Action)
            .Where(action => action.Closed is null)
            .Where(action =>
                action.Component.Length == 0
                    ? scope.Part?.Contains(action.Place, "") != false
                    : walls.Contains(action.Component)
            )
            .OrderBy(action => action.Due);
    }

    public static PlanTask Of(RepairAction action) =>
        new(
            PlanTask.Action,
            action.Id,
            action.Subject,
            action.Due,
            $"{ActionRules.Title(action.Kind)}. {action.Reason}"
        );

    /// <summary>Those that are due by a day, the earliest first. A deferral does not take a task out of its period.</summary>
    public static IEnumerable<PlanTask> Of(IEnumerable<EquipmentAssessment> equipment, DateOnly? until) =>
        from piece in equipment
        from task in piece.Tasks
        where !((task.Deferral?.From ?? task.Date) > until)
        orderby task.Date
        select new PlanTask(
            PlanTask.Equipment,
            task.Id,
            piece.Id,
            task.Date,
            $"{DueItems.Work(task)}. {PieceTasks.Why(task)}"
        )
        {
            Grade = task.Grade,
            Technique = task.Technique,
        };

    /// <summary>A jacket has no place in the register. It belongs to a part that bears its name.</summary>
    private static bool Covers(PlantPart? part, string jacket) =>
        part is null || (part.Circuit is null && jacket == (part.Equipment ?? part.ProcessUnit ?? part.Site));

    /// <summary>Each member's next visit, which is due from the start of its year.</summary>
    private static IEnumerable<PlanTask> Visits(JacketPlan jacket, PlanScope scope)
    {
        var lastYear = (scope.Shutdown ?? scope.Until)?.Year;
        foreach (var member in jacket.Members)
        {
            if (member.Visits is [var visit, ..] && !(visit.Year > lastYear))
            {
                var due = visit.Year > scope.AsOf.Year ? new DateOnly(visit.Year, 1, 1) : scope.AsOf;
                yield return new PlanTask(PlanTask.Jacket, jacket.Id, member.Id, due, JacketWording.Why(visit));
            }
        }
    }

    private static PlanTask? Of(HotSpotCampaign campaign, PlanScope scope) =>
        campaign.Assessment is { Advice: CampaignAdvice.Continue or CampaignAdvice.Escalate, Reason: { } advice }
            ? new PlanTask(
                PlanTask.HotSpots,
                campaign.Id,
                campaign.Terms.Circuit ?? "",
                scope.Shutdown ?? scope.Until,
                advice
            )
            : null;

    private static IEnumerable<IGrouping<string, T>> Streams<T>(ILookup<string, Fact> facts) =>
        facts
            .OrderBy(stream => stream.Key, StringComparer.Ordinal)
            .SelectMany(stream => stream.OfType<T>().GroupBy(_ => stream.Key));
}
