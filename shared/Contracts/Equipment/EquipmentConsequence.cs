namespace RbiPlatform.Contracts.Equipment;

/// <summary>What one leak of a piece of equipment would cost, with the working.</summary>
/// <param name="Source">One of <see cref="ConsequenceSources"/>.</param>
/// <param name="Category">A (least) to E: the worst of the cost's, the area's and a typed one.</param>
public sealed record EquipmentConsequence(string Source, string Category, LeakCost Cost)
{
    public required string CostCategory { get; init; }

    /// <summary>Null where the consequence was not computed, as are the areas.</summary>
    public string? AreaCategory { get; init; }

    /// <summary>The greater of the two areas.</summary>
    public double? AreaM2 { get; init; }

    /// <summary>Within which equipment is damaged.</summary>
    public double? EquipmentAreaM2 { get; init; }

    /// <summary>Within which people are seriously hurt: the greatest of the mean fire, toxic and steam areas.</summary>
    public double? InjuryAreaM2 { get; init; }

    /// <summary>The representative fluid that was chosen, such as C9-C12.</summary>
    public string? Fluid { get; init; }

    public IReadOnlyList<HoleWorking> Holes { get; init; } = [];

    /// <summary>Every value that went in.</summary>
    public IReadOnlyList<WorkingLine> Inputs { get; init; } = [];

    /// <summary>How the means of the holes give each cost.</summary>
    public IReadOnlyList<WorkingLine> Steps { get; init; } = [];

    /// <summary>The input that moves the cost most comes first.</summary>
    public IReadOnlyList<Sensitivity> Sensitivities { get; init; } = [];

    /// <summary>The changes of detection, isolation and mitigation that would lower the cost, the best first.</summary>
    public IReadOnlyList<Improvement> Improvements { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];
}

public static class ConsequenceSources
{
    /// <summary>By level 1 of API RP 581.</summary>
    public const string Computed = "computed";

    /// <summary>The equipment list gives the cost, or only a category.</summary>
    public const string Typed = "typed";

    /// <summary>The worst that the register gives for one of its walls.</summary>
    public const string Walls = "walls";

    /// <summary>That of the equipment that a relief valve protects.</summary>
    public const string Protected = "protected";

    /// <summary>The settings' default, for equipment that is not on the list.</summary>
    public const string Default = "default";
}

/// <summary>In the plant's currency. The five parts are null unless they were computed.</summary>
/// <param name="Total">Their sum, or the typed cost that takes its place.</param>
public sealed record LeakCost(
    double Total,
    double? Repair = null,
    double? Surroundings = null,
    double? Production = null,
    double? Injury = null,
    double? CleanUp = null
);

/// <summary>The release through one of the four holes.</summary>
/// <param name="Weight">Its share of the generic frequency.</param>
/// <param name="RateKgPerSecond">Before detection and isolation reduce it.</param>
/// <param name="AvailableKg">What can reach the hole.</param>
public sealed record HoleWorking(
    string Id,
    double DiameterMm,
    double Weight,
    double RateKgPerSecond,
    double AvailableKg
)
{
    public bool IsInstantaneous { get; init; }

    public double ReducedRateKgPerSecond { get; init; }

    /// <summary>Until it is isolated. Null for a rupture.</summary>
    public double? Minutes { get; init; }

    public double MassKg { get; init; }

    public double FireEquipmentAreaM2 { get; init; }

    public double FireInjuryAreaM2 { get; init; }

    public double ToxicAreaM2 { get; init; }

    public double SteamAreaM2 { get; init; }

    public double RepairCost { get; init; }

    public double OutageDays { get; init; }
}

/// <param name="Text">The value with its unit, and where it comes from.</param>
/// <param name="IsAssumed">True where nobody has given it.</param>
public sealed record WorkingLine(string Label, string Text, bool IsAssumed = false);

/// <param name="Change">Such as "10% more".</param>
/// <param name="CostShare">The share by which the cost then rises. It is negative for a fall.</param>
public sealed record Sensitivity(string Input, string Change, double CostShare);

/// <param name="Cost">Of a leak after the change.</param>
public sealed record Improvement(string Change, double Cost, double AreaM2, double SavedCost);
