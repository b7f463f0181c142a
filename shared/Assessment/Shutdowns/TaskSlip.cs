using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Shutdowns;

namespace RbiPlatform.Assessment.Shutdowns;

/// <summary>Tries what would carry the tasks of equipment to a later shutdown, by the rules that would then judge it.</summary>
/// <param name="plant">With the work that comes before the shutdown.</param>
/// <param name="since">The shutdown before it, or the as-of date.</param>
internal sealed class TaskSlip(SupposedPlant plant, DateOnly since, DateOnly from, DateOnly to)
{
    private readonly WorkTables tables = new(plant.Plant);

    /// <param name="due">The tasks that are due before the new day.</param>
    /// <param name="inScope">Those that the shutdown would have done.</param>
    public (List<SlipItem> Items, double Added, double AddedLeft) Study(List<ScopeItem> due, List<ScopeItem> inScope)
    {
        var tried = due.Select(OnStream).OfType<ScopeItem>().ToList();
        var afterTrial = Carried(tried).Assess(tried.Select(item => item.Id.Subject), from, to);
        var carried = tried.Where(item => !(TaskOf(item, afterTrial)?.Date < to)).ToDictionary(item => item.Id);
        var rest = due.FindAll(item => !carried.ContainsKey(item.Id));
        var withWork = Carried([.. carried.Values]);
        var deferred = withWork
            .Judged(rest, Verdicts.Deferred, to)
            .Assess(rest.Select(item => item.Id.Subject), from, to);

        List<string> ids = [.. inScope.Select(item => item.Id.Subject)];
        var onTime = plant.With(inScope, from).Assess(ids, from, to);
        Dictionary<string, double> AddedIn(SupposedPlant late) =>
            late.Assess(ids, from, to)
                .Values.ToDictionary(
                    piece => piece.Id,
                    piece => Math.Max(0, plant.LossOf(piece) - plant.LossOf(onTime[piece.Id]))
                );

        var added = AddedIn(plant);
        var removed = inScope
            .GroupBy(item => item.Id.Subject)
            .ToDictionary(piece => piece.Key, piece => piece.Sum(item => item.RiskRemoved));
        double Share(ScopeItem item) =>
            item.WhyLeftOut is null && removed[item.Id.Subject] is > 0 and var all
                ? added[item.Id.Subject] * item.RiskRemoved / all
                : 0;

        var items = due.ConvertAll(item =>
        {
            var (verdict, text) = carried.TryGetValue(item.Id, out var other)
                ? (SlipVerdicts.OnStream, other.Job)
                : OfDeferral(item, TaskOf(item, deferred));
            return new SlipItem(
                item,
                verdict,
                item.WhyLeftOut is null ? text : $"{text} The scope leaves it out, so it waits whatever the date is.",
                Share(item)
            );
        });
        return (items, added.Values.Sum(), AddedIn(withWork).Values.Sum());
    }

    private static EquipmentTask? TaskOf(ScopeItem item, Dictionary<string, EquipmentAssessment> pieces) =>
        pieces[item.Id.Subject].Tasks.FirstOrDefault(task => task.Id == item.Id.Task);

    private (string Verdict, string Text) OfDeferral(ScopeItem item, EquipmentTask? deferred) =>
        (item.Ground, deferred?.VoidDeferral) switch
        {
            (WorkGrounds.Finding, _) => (
                SlipVerdicts.CannotWait,
                $"It has an open finding, and no deferral moves that. Repair it sooner, or assess it as fit until {to.Iso()}."
            ),
            (_, { Why: var why }) => (
                SlipVerdicts.CannotWait,
                $"Nothing on stream carries it, and it cannot be deferred. {why}"
            ),
            _ => (
                SlipVerdicts.Defer,
                $"Nothing on stream takes its place, but a deferral to {to.Iso()} would stand. Record one on the equipment's page."
            ),
        };

    private DateOnly DayOf(ScopeItem item) => new[] { since, new[] { from, item.Due!.Value }.Min() }.Max();

    private SupposedPlant Carried(List<ScopeItem> work) =>
        plant.Judged(work.Where(item => item.Technique == Techniques.OnStream), Verdicts.OnStream).With(work, DayOf);

    /// <summary>The same task by a technique that needs no shutdown, at its full coverage. Null if it has none.</summary>
    private ScopeItem? OnStream(ScopeItem item)
    {
        var technique = plant
            .SubjectOf(item.Id)
            ?.TechniquesIn(plant.Plant.Settings.Tables)
            .FirstOrDefault(one => tables.MethodOf(item.Id.Subject, item.Id.Task!, one).IsOnStream);
        if (technique is null || item.Ground == WorkGrounds.Finding || item.Technique == Techniques.Replacement)
        {
            return null;
        }

        var how =
            technique == Techniques.OnStream
                ? "Have an engineer let an on-stream inspection replace it, and do that"
                : $"Do it on stream by {Techniques.InWords(technique)}{(item.Grade is null ? "" : ", at full coverage,")}";
        return item with
        {
            Job = $"{how} by {DayOf(item).Iso()}.",
            Technique = technique,
            Grade = null,
            CoveragePercent = 100,
        };
    }
}
