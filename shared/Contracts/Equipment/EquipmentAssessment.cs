using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Contracts.Equipment;

/// <summary>The risk of a piece of equipment on a date: its leaks a year, times its consequence, counted once.</summary>
public sealed record EquipmentAssessment(string Id, DateOnly AsOf)
{
    public string? Site { get; init; }

    public string? ProcessUnit { get; init; }

    public string? Kind { get; init; }

    public string? Description { get; init; }

    public string? CorrosionLoop { get; init; }

    /// <summary>Null if it is unknown. The notes say where it is raised above what the figures give.</summary>
    public RiskLevel? Level { get; init; }

    /// <summary>See <see cref="EquipmentFlags"/>.</summary>
    public IReadOnlyList<string> Flags { get; init; } = [];

    public double LeaksPerYear { get; init; }

    /// <summary>1 (least) to 5.</summary>
    public int LeakCategory { get; init; }

    /// <summary>Leaks a year times the cost of one. Null without a consequence.</summary>
    public double? RiskPerYear { get; init; }

    /// <summary>Leaks a year times the area of one. Null unless the consequence was computed.</summary>
    public double? AreaM2PerYear { get; init; }

    /// <summary>The same figures at the horizon, if nothing is done.</summary>
    public required DatedRisk Horizon { get; init; }

    /// <summary>Null if it cannot be given. The first note then says why.</summary>
    public EquipmentConsequence? Consequence { get; init; }

    /// <summary>The credible threats, the likeliest first.</summary>
    public IReadOnlyList<ThreatFigures> Threats { get; init; } = [];

    public IReadOnlyList<RuledOutThreat> RuledOut { get; init; } = [];

    public IReadOnlyList<UnscreenedThreat> Unscreened { get; init; } = [];

    /// <summary>Today, with the worst answer to every open question.</summary>
    public DatedRisk? AtWorst { get; init; }

    /// <summary>As API RP 581 adds it up, with its own factor for thinning. It is for reports, and decides nothing.</summary>
    public double? TotalDamageFactor { get; init; }

    /// <summary>Oldest first. Those of its walls are on the walls.</summary>
    public IReadOnlyList<DamageFinding> Findings { get; init; } = [];

    /// <summary>The earliest first.</summary>
    public IReadOnlyList<EquipmentTask> Tasks { get; init; } = [];

    /// <summary>The leaks a year at which it passes the first of its targets. Null unless it is on the list.</summary>
    public double? TargetLeaksPerYear { get; init; }

    /// <summary>From the as-of date to the horizon.</summary>
    public IReadOnlyList<OutlookDay> Outlook { get; init; } = [];

    /// <summary>What only its kind has, such as the tests of a relief valve.</summary>
    public IReadOnlyList<Panel> Panels { get; init; } = [];

    /// <summary>How many of its walls are in service.</summary>
    public int Walls { get; init; }

    /// <summary>What is missing from its data, and how far that could move its risk.</summary>
    public IReadOnlyList<MissingValue> Gaps { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];

    internal Place Place => new(Site, ProcessUnit, Id);
}

public sealed record DatedRisk(
    DateOnly Date,
    double LeaksPerYear,
    double? RiskPerYear,
    double? AreaM2PerYear,
    RiskLevel? Level
);

/// <param name="Column">Its standard header, or "walls" or "settings".</param>
/// <param name="Text">What is missing, and what stands in for it.</param>
/// <param name="LeastRiskPerYear">With the most favourable likely value. Null if the risk is unknown, as is the other end.</param>
public sealed record MissingValue(string Column, string Text, double? LeastRiskPerYear, double? MostRiskPerYear);

public static class EquipmentFlags
{
    /// <summary>Only the register names it.</summary>
    public const string NotListed = "not-listed";

    /// <summary>It has no wall in service, or one that cannot be forecast.</summary>
    public const string ThinningUnknown = "thinning-unknown";

    public const string NoConsequence = "no-consequence";

    /// <summary>Some input of its consequence is missing, and was taken on the high side.</summary>
    public const string ConsequenceAssumed = "consequence-assumed";

    /// <summary>The list and the register put equipment of this id in different places.</summary>
    public const string OtherPlace = "other-place";

    /// <summary>It is not on the list, so no threat but thinning has been considered.</summary>
    public const string ThinningOnly = "thinning-only";

    /// <summary>Some threat is neither credible nor ruled out.</summary>
    public const string Unscreened = "unscreened";

    /// <summary>A credible threat has no factor, and no engineer has accepted it.</summary>
    public const string Unjudged = "unjudged";

    /// <summary>Some input of a threat that counts is missing, and was taken at its worst.</summary>
    public const string ThreatAssumed = "threat-assumed";

    /// <summary>The data under an engineer's overruling have changed.</summary>
    public const string ReviewOverruling = "review-overruling";

    /// <summary>An applied change takes hold before the horizon.</summary>
    public const string ComingChange = "coming-change";

    public const string OpenFinding = ComponentFlags.OpenFinding;

    public const string Retired = ComponentFlags.Retired;
}
