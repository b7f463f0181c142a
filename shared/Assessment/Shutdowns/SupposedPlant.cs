using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Handovers;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Shutdowns;

namespace RbiPlatform.Assessment.Shutdowns;

/// <summary>The listed equipment as it would be, had some work been done and found nothing.</summary>
internal sealed record SupposedPlant(ModelVersion Model, PlantEquipment Plant, ILookup<string, EquipmentWall> Walls)
{
    /// <summary>A repair is examined, though not as thoroughly as can be.</summary>
    private const string GradeOfRepair = "B";

    private static readonly Stamp Nobody = new(default, "");

    public static SupposedPlant Of(ModelVersion model, PlanSources sources) =>
        new(
            model,
            sources.FactorPlant.Equipment,
            sources.Components.Select(EquipmentWall.Of).OfType<EquipmentWall>().ToLookup(wall => wall.Place.Equipment!)
        );

    /// <summary>Null for a task that no inspection completes, such as that of thinning.</summary>
    public Subject? SubjectOf(WorkId task) => Subjects.WithId(task.Task, Model, Plant.List.HistoryOf(task.Subject)!);

    public SupposedPlant With(IEnumerable<ScopeItem> tasks, DateOnly day) => With(tasks, _ => day);

    public SupposedPlant With(IEnumerable<ScopeItem> tasks, Func<ScopeItem, DateOnly> dayOf) =>
        With(
            new InspectionsRecorded(
                Guid.Empty,
                [.. tasks.Where(CanSuppose).Select(task => Done(task, dayOf(task)))],
                "",
                Nobody
            )
        );

    public SupposedPlant Judged(IEnumerable<ScopeItem> tasks, string verdict, DateOnly? until = null) =>
        With(
            new ThreatsJudged(
                Guid.Empty,
                [
                    .. tasks.Select(task => new ThreatJudgement(task.Id.Subject, task.Id.Task!, verdict, "")
                    {
                        Until = until,
                    }),
                ],
                "",
                Nobody
            )
        );

    public bool CanSuppose(ScopeItem item) =>
        item is { Id.Kind: WorkKinds.Task, Technique: not null, IsDone: false } && SubjectOf(item.Id) is not null;

    /// <summary>By id.</summary>
    public Dictionary<string, EquipmentAssessment> Assess(IEnumerable<string> ids, DateOnly asOf, DateOnly horizon) =>
        InParallel
            .Map([.. ids.Distinct()], id =>
                Model.AssessEquipment(id, Plant, Walls[id], asOf, horizon > asOf ? horizon : asOf.AddDays(1))[0]
            )
            .ToDictionary(piece => piece.Id);

    /// <summary>
    /// The expected cost of a piece's leaks from its as-of date to its horizon. Thinning is left to the walls. A piece
    /// without a consequence takes the settings' default.
    /// </summary>
    /// <param name="withTasks">If the tasks that it still has are done on their days.</param>
    public double LossOf(EquipmentAssessment piece, bool withTasks = false)
    {
        var thinning = piece.Threats.FirstOrDefault(threat => threat.Id == Thinning.Id)?.Outlook;
        double Leaks(int step) =>
            Math.Max(
                0,
                (withTasks ? piece.Outlook[step].WithTasks : piece.Outlook[step].LeaksPerYear) - (thinning?[step] ?? 0)
            );

        var expected = 0.0;
        for (var step = 1; step < piece.Outlook.Count; step++)
        {
            var years = Years.Between(piece.Outlook[step - 1].Date, piece.Outlook[step].Date);
            expected += years * (Leaks(step - 1) + Leaks(step)) / 2;
        }

        // A piece that leaks is mended, so it leaks at most once in a run.
        var cost = piece.Consequence?.Cost.Total
            ?? RiskMatrix.ConsequenceOf(new ComponentDetails(""), Plant.Settings.Plant).Cost;
        return cost * (1 - Math.Exp(-expected));
    }

    private SupposedPlant With(EquipmentFact fact) =>
        Plant.List.With([fact]) is var list && list == Plant.List
            ? this
            : this with
            {
                Plant = new PlantEquipment(list, Plant.Settings),
            };

    private EquipmentInspection Done(ScopeItem task, DateOnly day)
    {
        var (id, isRepair) = (task.Id, task.Ground == WorkGrounds.Finding);
        var record = new EquipmentInspection(id.Subject, day, [], InspectionFindings.None)
        {
            Id = $"supposed {id.Task} {day.Iso()}",
        };
        if (task.Technique == Techniques.Replacement)
        {
            return record with { Work = EquipmentWork.Replaced };
        }

        return record with
        {
            Threats = [id.Task!],
            Finding = isRepair ? InspectionFindings.Repaired : InspectionFindings.None,
            Technique = task.Technique,
            Grade = isRepair ? GradeOfRepair : task.Grade,
            CoveragePercent = task.CoveragePercent,
            Work =
                task.Technique == SubjectOf(id)!.TechniquesIn(Plant.Settings.Tables).FirstOrDefault()
                    ? SubjectOf(id)!.Work
                    : null,
        };
    }
}
