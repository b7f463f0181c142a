using System.Text.Json.Serialization;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Contracts.Equipment;

/// <summary>An inspection that a piece of equipment is due for. A day before the as-of date means that it is overdue.</summary>
/// <param name="Id">A threat, "external-visual", "internal" or "injection-point".</param>
public sealed record EquipmentTask(string Id, string Title, DateOnly Date, string Reason)
{
    /// <summary>Null where any inspection will do, or none earns a grade.</summary>
    public string? Grade { get; init; }

    public string? Technique { get; init; }

    /// <summary>Of the suspect places.</summary>
    public double? CoveragePercent { get; init; }

    /// <summary>Set where no inspection is enough. It says what would be.</summary>
    public string? Remedy { get; init; }

    /// <summary>Of the equipment at the horizon, if its other tasks are done and this one is not. Null unless its risk sets the task.</summary>
    public TaskRisk? Before { get; init; }

    /// <summary>The same, if this one is done too, and finds nothing.</summary>
    public TaskRisk? After { get; init; }

    /// <summary>With its access, where the equipment list gives it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Cost { get; init; }

    /// <summary>It repays its cost, and no limit calls for it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsAdvice { get; init; }

    public Deferral? Deferral { get; init; }

    /// <summary>Set when a deferral stands, but has no effect.</summary>
    public VoidDeferral? VoidDeferral { get; init; }
}

public sealed record TaskRisk(double LeaksPerYear, double? RiskPerYear);

/// <summary>A line of the one due list: the reading of a wall, or a task of a piece of equipment.</summary>
/// <param name="Work">What is to be done, in a few words.</param>
/// <param name="Level">Of the wall, or of the equipment. Null if it is unknown.</param>
public sealed record DueItem(DateOnly Date, Place? Place, string Work, string Reason, RiskLevel? Level)
{
    /// <summary>The wall to read. Null for a task.</summary>
    public string? Component { get; init; }

    /// <summary>The task's id. Null for a reading.</summary>
    public string? Task { get; init; }

    public DateOnly? DeferredFrom { get; init; }
}

/// <param name="Items">The earliest first.</param>
/// <param name="Total">On all pages.</param>
public sealed record DueList(DateOnly AsOf, IReadOnlyList<DueItem> Items, int Total);
