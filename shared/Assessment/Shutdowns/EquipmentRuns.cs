using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Tasks;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Shutdowns;

namespace RbiPlatform.Assessment.Shutdowns;

/// <summary>
/// Takes the listed equipment through the shutdowns in turn. Each one's work is supposed done, and the equipment is
/// assessed again, so that what comes due a second time is found by the rules that date it the first time.
/// </summary>
internal sealed class EquipmentRuns(SupposedPlant start, WorkTables tables, PlantPart? part)
{
    private readonly TaskItems items = new(tables);

    /// <summary>The day on which each task was last supposed done, and the day on which it was due then.</summary>
    private readonly Dictionary<WorkId, (DateOnly On, DateOnly? Due)> done = [];
    private SupposedPlant plant = start;

    public List<ScopeItem> OnStream { get; } = [];

    /// <summary>The expected loss in the runs so far that none of their work removes.</summary>
    public double LeastLoss { get; private set; }

    /// <summary>As they stand before the first shutdown. A circuit has no equipment of its own.</summary>
    public List<EquipmentAssessment> Pieces { get; private set; } = [];

    private MethodTables Methods => plant.Plant.Settings.Tables;

    /// <summary>The work that a shutdown should hold. Give the runs in order.</summary>
    public List<ScopeItem> Next(ShutdownRun run)
    {
        var ids = part?.Circuit is null ? plant.Plant.List.Rows.Select(row => row.Id) : [];
        var pieces = plant
            .Assess(ids, run.Since, run.Until)
            .Values.Where(piece => piece.IsInService() && part.Holds(piece.Place))
            .ToList();
        Pieces = Pieces is [] ? pieces : Pieces;

        var due = pieces
            .SelectMany(piece => Due(piece, run))
            .ToLookup(work => items.IsOnStream(work.Item) && run.PinOf(work.Item.Id)?.IsIn != true);
        var onStream = due[true].Select(work => work.Item).Where(item => run.IsLast || item.Due < run.Date).ToList();
        OnStream.AddRange(onStream);
        Suppose(onStream, item => item.Due > run.Since ? item.Due.Value : run.Since);

        var work = Lasting([.. due[false]], run);
        var after = plant.With(work, run.Date).Assess(pieces.Select(piece => piece.Id), run.Date, run.Until);
        LeastLoss += after.Values.Sum(piece => plant.LossOf(piece, withTasks: true));
        var valued = Valued(work, after, run).Select(item => WithRepeat(item, after[item.Id.Subject], run)).ToList();
        Suppose(valued.FindAll(item => run.PinOf(item.Id)?.IsIn != false), _ => run.Date);
        return valued;
    }

    private static EquipmentTask? TaskOf(ScopeItem item, EquipmentAssessment piece) =>
        piece.Tasks.FirstOrDefault(task => task.Id == item.Id.Task);

    private static ScopeItem WithRepeat(ScopeItem item, EquipmentAssessment after, ShutdownRun run) =>
        TaskOf(item, after)?.Date is { } again && again > run.Date && again < run.Until && again != item.Due
            ? item with
            {
                Reason =
                    $"{item.Reason} It will be due again on {again.Iso()}, before {(run.IsLast ? "the horizon" : "the next shutdown")}.",
            }
            : item;

    /// <summary>A task that supposing does not move, such as one that needs a measured value, is not listed again.</summary>
    private IEnumerable<Work> Due(EquipmentAssessment piece, ShutdownRun run)
    {
        var pinned = run.PinnedIn(WorkKinds.Task).Where(id => id.Subject == piece.Id).ToHashSet();
        foreach (var task in piece.Tasks)
        {
            var item = items.Of(piece, task);
            var last = done.GetValueOrDefault(item.Id);
            if (pinned.Remove(item.Id) || (task.Date < run.Until && task.Date > last.On && task.Date != last.Due))
            {
                yield return new Work(piece, task, item);
            }
        }

        foreach (var subject in pinned.Select(plant.SubjectOf).OfType<Subject>())
        {
            yield return new Work(piece, null, items.Pinned(piece, subject, Methods));
        }
    }

    private void Suppose(List<ScopeItem> work, Func<ScopeItem, DateOnly> dayOf)
    {
        plant = plant.With(work, dayOf);
        work.ForEach(item => done[item.Id] = (plant.CanSuppose(item) ? dayOf(item) : DateOnly.MaxValue, item.Due));
    }

    /// <summary>An inspection that comes before its own day may need a better grade to last for the run.</summary>
    private List<ScopeItem> Lasting(List<Work> work, ShutdownRun run)
    {
        while (true)
        {
            var graded = work.Where(one => one.Task is { Grade: not (null or "A"), Remedy: null })
                .Select(one => one.Piece.Id);
            var after = plant.With(work.Select(one => one.Item), run.Date).Assess(graded, run.Date, run.Until);
            var better = work.ConvertAll(one => Better(one, after.GetValueOrDefault(one.Piece.Id)) ?? one);
            if (better.SequenceEqual(work, ReferenceEqualityComparer.Instance))
            {
                return work.ConvertAll(one => one.Item);
            }

            work = better;
        }
    }

    /// <summary>Null if it lasts, or no better grade can be had.</summary>
    private Work? Better(Work work, EquipmentAssessment? after)
    {
        if (
            after is null
            || work.Task is not { Grade: [> 'A' and var grade] } task
            || TaskOf(work.Item, after)?.Grade is null
        )
        {
            return null;
        }

        if (TaskItems.AtGrade(task, plant.SubjectOf(work.Item.Id)!, (char)(grade - 1), Methods) is not { } better)
        {
            return null;
        }

        var reason =
            $"{PieceTasks.Why(task)} Done in this shutdown, it needs grade {better.Grade} to last for the run.";
        return work with { Task = better, Item = items.Of(work.Piece, better) with { Reason = reason } };
    }

    /// <summary>What a piece's work removes together is shared out by what leaving each item out would add.</summary>
    private IEnumerable<ScopeItem> Valued(
        List<ScopeItem> work,
        Dictionary<string, EquipmentAssessment> after,
        ShutdownRun run
    )
    {
        var ofPieces = work.GroupBy(item => item.Id.Subject).Select(piece => piece.ToList()).ToList();
        var before = plant.Assess(work.Select(item => item.Id.Subject), run.Date, run.Until);
        double Added(EquipmentAssessment piece) => Math.Max(0, plant.LossOf(piece) - plant.LossOf(after[piece.Id]));

        var added = new Dictionary<WorkId, double>();
        for (var turn = 0; ofPieces.Exists(piece => piece.Count > turn); turn++)
        {
            var left = ofPieces.Select(piece => piece.ElementAtOrDefault(turn)).OfType<ScopeItem>().ToList();
            var without = plant
                .With(work.Except(left), run.Date)
                .Assess(left.Select(item => item.Id.Subject), run.Date, run.Until);
            left.ForEach(item => added[item.Id] = Added(without[item.Id.Subject]));
        }

        return from piece in ofPieces
            let sum = piece.Sum(item => added[item.Id])
            from item in piece
            select item with
            {
                RiskRemoved = sum > 0 ? Added(before[item.Id.Subject]) * added[item.Id] / sum : 0,
            };
    }

    /// <param name="Task">Null for work that is only pinned in.</param>
    private sealed record Work(EquipmentAssessment Piece, EquipmentTask? Task, ScopeItem Item);
}
