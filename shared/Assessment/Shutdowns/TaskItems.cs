using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Tasks;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Shutdowns;

namespace RbiPlatform.Assessment.Shutdowns;

/// <summary>Turns the tasks of equipment into items of work.</summary>
internal sealed class TaskItems(WorkTables tables)
{
    /// <summary>What an engineer pins in, and nothing calls for, is done usually effectively.</summary>
    private const char PinnedGrade = 'B';

    public bool IsOnStream(ScopeItem item) =>
        item.Ground != WorkGrounds.Finding
        && tables.MethodOf(item.Id.Subject, item.Id.Task!, item.Technique).IsOnStream;

    public ScopeItem Of(EquipmentAssessment piece, EquipmentTask task)
    {
        var method = tables.MethodOf(piece.Id, task.Id, task.Technique);
        var item = new ScopeItem(
            new WorkId(WorkKinds.Task, piece.Id, task.Id),
            piece.Place,
            DueItems.Work(task),
            method.Trade,
            task.Before is null && !task.IsAdvice ? WorkGrounds.Limit : WorkGrounds.Risk,
            PieceTasks.Why(task)
        )
        {
            Due = task.Date,
            Cost = task.Cost ?? method.Cost * (task.CoveragePercent ?? 100) / 100,
            Needs = task.Cost is null ? method.Needs : [],
            Technique = task.Technique,
            Grade = task.Grade,
            CoveragePercent = task.CoveragePercent,
        };
        if (piece.Findings.All(finding => finding.Threat != task.Id))
        {
            return item;
        }

        var repair = tables.MethodOf(piece.Id, task.Id, Techniques.Repair);
        return item with
        {
            Job = $"{task.Title}: size and repair the damage",
            Ground = WorkGrounds.Finding,
            Trade = repair.Trade,
            Cost = repair.Cost,
            Needs = [.. method.Needs.Union(repair.Needs)],
        };
    }

    /// <summary>A task that nothing calls for yet.</summary>
    public ScopeItem Pinned(EquipmentAssessment piece, Subject subject, MethodTables methods)
    {
        var task = new EquipmentTask(subject.Id, subject.Title, default, "Nothing calls for it yet.")
        {
            Technique = subject.TechniquesIn(methods).FirstOrDefault(),
            IsAdvice = true,
        };
        return Of(piece, AtGrade(task, subject, PinnedGrade, methods) ?? task) with { Due = null };
    }

    /// <summary>Null if no technique earns that grade.</summary>
    public static EquipmentTask? AtGrade(EquipmentTask task, Subject subject, char grade, MethodTables methods) =>
        subject.Grades is { } grades && methods.Get(grades).WayTo(grade) is var (technique, coverage)
            ? task with
            {
                Grade = $"{grade}",
                Technique = technique,
                CoveragePercent = coverage,
            }
            : null;
}
