using System.Text.Json.Serialization;

namespace RbiPlatform.Contracts.Jackets;

/// <summary>The structure as a whole, its acceptance criteria and its models. Defaults follow Montes-Iturrizaga et al. (2009).</summary>
/// <param name="Installed">The year of installation.</param>
/// <param name="Rsr">The reserve strength ratio of the intact structure, in its weaker direction.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record JacketSettings([property: JsonRequired] int Installed, [property: JsonRequired] double Rsr)
{
    /// <summary>The first year to plan. A plan never starts before the year of its as-of date.</summary>
    public int? FromYear { get; init; }

    /// <summary>The last year to plan. Absent gives 30 years.</summary>
    public int? ToYear { get; init; }

    /// <summary>The probability that an inspection finds the damage of a dropped object or a ship impact.</summary>
    public double DetectionProbability { get; init; } = 0.95;

    /// <summary>The global criterion: the most that one member's damage may add to the annual collapse probability.</summary>
    /// <remarks>When absent it is <see cref="RiskShare"/> × Φ(−<see cref="ReliabilityIndex"/>) over the number of members.</remarks>
    public double? MemberLimit { get; init; }

    /// <summary>The least annual reliability index that the structure must have.</summary>
    public double ReliabilityIndex { get; init; } = 3.4;

    /// <summary>The share of the accepted collapse probability that is allowed to damaged members.</summary>
    public double RiskShare { get; init; } = 0.4;

    /// <summary>The local criterion: the most that a member's expected damage index may be.</summary>
    public double DamageLimit { get; init; } = 0.01;

    /// <summary>The most years that a member may go without an inspection, whatever the criteria say.</summary>
    /// <remarks>
    /// When absent it is 10, unless <see cref="MemberLimit"/> and <see cref="ToYear"/> are both given. That is the
    /// paper's study in full, and the plan warns that it has no longest interval.
    /// </remarks>
    public int? MaximumIntervalYears { get; init; }

    /// <summary>The largest hurricane load, over the design load, since the members' last inspections.</summary>
    public double HurricaneFactor { get; init; }

    /// <summary>The exposures to plan for. Observed hurricanes and damage that was found count whether listed or not.</summary>
    public IReadOnlyList<Exposure> Exposures { get; init; } =
    [Exposure.DroppedObjects, Exposure.ShipImpacts, Exposure.Corrosion, Exposure.MarineGrowth];

    public DroppedObjectTables DroppedObjects { get; init; } = new();

    public ShipImpactTables ShipImpacts { get; init; } = new();

    public CorrosionTables Corrosion { get; init; } = new();

    public MarineGrowthTables MarineGrowth { get; init; } = new();

    public OverloadSettings Overload { get; init; } = new();

    public CollapseSettings Collapse { get; init; } = new();

    /// <summary>The damage state, 0 to 4, of a member that has two damages: one picks the row, the other the column.</summary>
    public IReadOnlyList<IReadOnlyList<int>> CombinedDamage { get; init; } =
    [
        [0, 1, 2, 3, 4],
        [1, 2, 3, 4, 4],
        [2, 3, 4, 4, 4],
        [3, 4, 4, 4, 4],
        [4, 4, 4, 4, 4],
    ];
}

/// <summary>The loss of members in a hurricane. Biases are means over design values.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record OverloadSettings
{
    public double CapacityBias { get; init; } = 1.28;

    public double CapacityCov { get; init; } = 0.12;

    public double GravityBias { get; init; } = 0.8;

    public double GravityCov { get; init; } = 0.1;

    public double StormCov { get; init; } = 0.2;

    /// <summary>A storm up to this share of the design load takes no member.</summary>
    public double HarmlessFactor { get; init; } = 0.6;

    /// <summary>The probability that an inspection notices a lost member.</summary>
    public double DetectionProbability { get; init; } = 1;
}

/// <summary>The log-normal capacity and load of the whole structure. Biases are medians over characteristic values.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record CollapseSettings
{
    public double CapacityBias { get; init; } = 1.32;

    public double CapacityLogSd { get; init; } = 0.15;

    public double LoadBias { get; init; } = 0.89;

    public double LoadLogSd { get; init; } = 0.8;

    public double ReturnPeriodYears { get; init; } = 100;
}

[JsonConverter(typeof(JsonStringEnumConverter<Exposure>))]
public enum Exposure
{
    [JsonStringEnumMemberName("droppedObjects")]
    DroppedObjects,

    [JsonStringEnumMemberName("shipImpacts")]
    ShipImpacts,

    [JsonStringEnumMemberName("corrosion")]
    Corrosion,

    [JsonStringEnumMemberName("marineGrowth")]
    MarineGrowth,

    [JsonStringEnumMemberName("hurricane")]
    Hurricane,

    /// <summary>Damage that was found and has not been repaired.</summary>
    [JsonStringEnumMemberName("knownDamage")]
    KnownDamage,
}
