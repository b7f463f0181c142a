using RbiPlatform.Assessment.Actions;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Shutdowns;

namespace RbiPlatform.Assessment.Shutdowns;

/// <summary>A shutdown's scope as the items and the tasks of a plan, and back.</summary>
internal static class ShutdownPlans
{
    public static PlanBody Body(ModelVersion model, PlanScope plan, PlanSources sources)
    {
        var whole = model.Scope(sources).Shutdowns.Single(one => one.Date == plan.Shutdown);
        var walls = PlanContents.Items(model, sources.Components, null, plan.Part);
        var ids = walls.Select(wall => wall.Component).ToHashSet();
        bool IsInPart(ScopeItem item) =>
            item.Component is { } wall
                ? ids.Contains(wall)
                : plan.Part == sources.Terms!.Part || plan.Part!.Contains(item.Place, "");

        var work = whole.Items.Where(IsInPart).ToLookup(item => item.Id.Kind == WorkKinds.Reading);
        var readings = work[true].ToDictionary(item => item.Id.Subject);
        var leftOut = whole
            .LeftOut.Where(item => IsInPart(item) && (item.IsMandatory || item.Pin is not null))
            .ToList();
        var needed = work.SelectMany(items => items)
            .SelectMany(item => item.Needs, (item, need) => (item.Place?.Equipment, need))
            .ToHashSet();
        return new PlanBody(
            [
                .. walls
                    .Where(wall => readings.ContainsKey(wall.Component))
                    .Select(wall =>
                        wall with
                        {
                            CampaignReason = ScopeWording.Why(readings[wall.Component]),
                            Work = readings[wall.Component],
                        }
                    ),
            ],
            [.. work[false].Select(TaskOf)],
            PlanContents.Factors(model, sources.Factors, sources.FactorPlant, plan.AsOf, plan.Part),
            [
                .. leftOut
                    .Where(item => item is { Id.Kind: WorkKinds.Reading, IsMandatory: true })
                    .Select(item => item.Id.Subject),
            ]
        )
        {
            Access =
            [
                .. whole.Access.Where(access =>
                    access.Place is null || needed.Contains((access.Place.Equipment, access.Need))
                ),
            ],
            WorkLeftOut = leftOut,
        };
    }

    public static double CostOf(PlanBody body) =>
        body.Items.Sum(item => item.Work?.Cost ?? 0)
        + body.Tasks.Sum(task => task.Work?.Cost ?? 0)
        + (body.Access?.Sum(access => access.Cost) ?? 0);

    /// <summary>A plan of an earlier release has no costs, so its items say only what and why.</summary>
    public static ScopeItem WorkOf(PlanItem item) =>
        item.Work
        ?? new ScopeItem(
            new WorkId(WorkKinds.Reading, item.Component),
            item.Place,
            "Thickness reading",
            "NDT",
            WorkGrounds.Limit,
            item.CampaignReason ?? item.Due.Reason
        )
        {
            Due = item.Due.Date,
            LastThicknessMm = item.LastReading?.ThicknessMm,
            MinimumMm = item.MinimumMm,
        };

    public static ScopeItem WorkOf(PlanTask task) =>
        task.Work
        ?? new ScopeItem(
            new WorkId(task.Kind, task.Id, task.Kind == PlanTask.Jacket ? task.Subject : null),
            null,
            $"{ActionRules.Title(task.Kind)}: {task.Subject}",
            "inspection",
            WorkGrounds.Limit,
            task.Text
        )
        {
            Due = task.Due,
        };

    /// <summary>What a proposal adds to a frozen scope, and which of its open items it drops. Other work for the same task is both.</summary>
    public static ShutdownStanding Beside(this ShutdownStanding frozen, ShutdownScope proposed)
    {
        static (WorkId, string?, string?, bool) Key(ScopeItem item) =>
            (item.Id, item.Technique, item.Grade, item.Ground == WorkGrounds.Finding && item.Id.Kind == WorkKinds.Task);

        var open = frozen.Scope.Items.Where((_, index) => frozen.Outcomes[index].Outcome == Outcomes.Open);
        return frozen with
        {
            Additions = [.. proposed.Items.ExceptBy(frozen.Scope.Items.Select(Key), Key)],
            Removals =
            [
                .. open.ExceptBy(proposed.Items.Select(Key), Key)
                    .Select(item =>
                        item with
                        {
                            WhyLeftOut = proposed.LeftOut.FirstOrDefault(left => left.Id == item.Id)?.WhyLeftOut
                                ?? "Today's records do not call for it in this shutdown.",
                        }
                    ),
            ],
        };
    }

    private static PlanTask TaskOf(ScopeItem item)
    {
        var (kind, id) =
            item.Id.Kind == WorkKinds.Task ? (PlanTask.Equipment, item.Id.Task!) : (item.Id.Kind, item.Id.Subject);
        return new PlanTask(kind, id, item.Id.Subject, item.Due, $"{item.Job}. {ScopeWording.Why(item)}")
        {
            Grade = item.Grade,
            Technique = item.Technique,
            Work = item,
        };
    }
}
