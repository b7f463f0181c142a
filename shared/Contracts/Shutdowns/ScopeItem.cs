using System.Text.Json.Serialization;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Contracts.Shutdowns;

/// <summary>Names a piece of work, whichever shutdown it is in.</summary>
/// <param name="Kind">One of <see cref="WorkKinds"/>.</param>
/// <param name="Subject">The id of the wall, the equipment, the action, the hot-spot campaign or the jacket.</param>
/// <param name="Task">The id of the equipment's task, or of the jacket's member.</param>
public sealed record WorkId(string Kind, string Subject, string? Task = null);

public static class WorkKinds
{
    public const string Reading = "reading";

    /// <summary>The repair or the replacement of a wall.</summary>
    public const string Repair = "repair";

    /// <summary>Any task of a piece of equipment, such as an inspection, a valve's test or the repair of damage.</summary>
    public const string Task = "task";
    public const string HotSpots = PlanTask.HotSpots;
    public const string Action = PlanTask.Action;
    public const string Jacket = PlanTask.Jacket;

    /// <summary>The column of a scope's sheet that holds these. It tells such a sheet from any other.</summary>
    internal const string Header = "scope_item";
}

/// <summary>Why work is called for, in the order in which a budget pays for it.</summary>
public static class WorkGrounds
{
    public const string Finding = "finding";

    /// <summary>A code's interval, the end of a life, or a wall's limit.</summary>
    public const string Limit = "limit";

    /// <summary>It removes risk, and competes for the money that is left.</summary>
    public const string Risk = "risk";
}

/// <summary>One piece of work, in a shutdown or on stream.</summary>
/// <param name="Job">What is to be done, in a few words.</param>
/// <param name="Ground">One of <see cref="WorkGrounds"/>.</param>
public sealed record ScopeItem(WorkId Id, Place? Place, string Job, string Trade, string Ground, string Reason)
{
    /// <summary>The day of its own limit, which may lie before its shutdown. Null if it has none.</summary>
    public DateOnly? Due { get; init; }

    /// <summary>Without access, which is paid once for the equipment. Null if it is not known.</summary>
    public double? Cost { get; init; }

    /// <summary>Such as "opening" and "scaffolding".</summary>
    public IReadOnlyList<string> Needs { get; init; } = [];

    /// <summary>The expected loss that leaving it out would add.</summary>
    public double RiskRemoved { get; init; }

    /// <summary>The same in a sentence, with the limit that would be passed. Null for work on stream.</summary>
    public string? IfLeftOut { get; init; }

    /// <summary>Null unless it is left out.</summary>
    public string? WhyLeftOut { get; init; }

    /// <summary>It was done under an earlier plan for the same shutdown. It stays in the scope, and keeps its cost.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsDone { get; init; }

    public ScopePin? Pin { get; init; }

    /// <summary>The id of the open action that follows it, if one does.</summary>
    public string? Action { get; init; }
    public string? Technique { get; init; }
    public string? Grade { get; init; }
    public double? CoveragePercent { get; init; }

    /// <summary>Of its wall, as is the minimum.</summary>
    public double? LastThicknessMm { get; init; }
    public double? MinimumMm { get; init; }

    internal bool IsMandatory => Ground != WorkGrounds.Risk;

    /// <summary>It is in whatever the budget says.</summary>
    internal bool IsFixed => IsDone || Pin?.IsIn == true;

    /// <summary>Null unless it is work on a wall.</summary>
    internal string? Component => Id.Kind is WorkKinds.Reading or WorkKinds.Repair ? Id.Subject : null;
}

/// <summary>An engineer's word that some work is in a shutdown, or out of it, whatever the budget says.</summary>
public sealed record ScopePin(DateOnly Shutdown, WorkId Work, bool IsIn, string Reason, string By);

/// <summary>What a campaign's issued plans have settled, beside its terms.</summary>
/// <param name="Spent">The cost of the plans whose shutdowns have begun.</param>
/// <param name="Done">The work that is done already for those that are still to come.</param>
public sealed record CampaignProgress(double Spent, IReadOnlyList<DoneWork> Done)
{
    internal static CampaignProgress None { get; } = new(0, []);
}

public sealed record DoneWork(DateOnly Shutdown, ScopeItem Item);

/// <summary>What it takes to get at a piece of equipment. It is paid once in a shutdown.</summary>
/// <param name="Place">Null for the fixed cost of the shutdown's inspections.</param>
public sealed record AccessCost(Place? Place, string Need, string Trade, double Cost);
