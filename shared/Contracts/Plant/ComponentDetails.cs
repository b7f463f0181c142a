using System.Text.Json.Serialization;

namespace RbiPlatform.Contracts.Plant;

/// <summary>A row of the register: one monitored location, and what is known of it apart from readings.</summary>
public sealed record ComponentDetails(string Id)
{
    /// <summary>The circuit of components for which none is given.</summary>
    public const string DefaultCircuit = "unassigned";

    /// <summary>The corrosion group. Components of one circuit inform each other.</summary>
    public string Circuit { get; init; } = DefaultCircuit;

    public DateOnly? Installed { get; init; }

    public double? NominalMm { get; init; }

    /// <summary>The wall below which the component counts as failed. Derived from design data when absent.</summary>
    public double? MinimumMm { get; init; }

    /// <summary>The engineer's estimate of wall loss, which centres the prior.</summary>
    public double? RateEstimateMmPerYear { get; init; }

    /// <summary>The loss beyond which an inspection leads to replacement.</summary>
    public double? CorrosionAllowanceMm { get; init; }

    /// <summary>The API 570 class, 1 to 4.</summary>
    public int? PipingClass { get; init; }

    /// <summary>A statutory or company limit on the time between inspections.</summary>
    public double? MaximumIntervalYears { get; init; }

    /// <summary>Any shape but <see cref="ComponentShape.Pipe"/> makes this part of a vessel.</summary>
    public ComponentShape? Shape { get; init; }

    /// <summary>Outside diameter for a pipe, inside diameter for a vessel.</summary>
    public double? DiameterMm { get; init; }

    public double? PressureMpa { get; init; }

    public double? AllowableStressMpa { get; init; }

    public double? YieldStrengthMpa { get; init; }

    public double? TensileStrengthMpa { get; init; }

    /// <summary>E in the codes, above 0 and at most 1. Default 1.</summary>
    public double? JointEfficiency { get; init; }

    /// <summary>W in B31.3, above 0 and at most 1. Default 1.</summary>
    public double? WeldStrengthFactor { get; init; }

    /// <summary>Y in B31.3, from 0 to 0.7. Default 0.4.</summary>
    public double? YCoefficient { get; init; }

    /// <summary>From the bottom of its course to the highest level. It makes the wall part of a tank's shell.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? LiquidHeadMm { get; init; }

    /// <summary>Of a tank's liquid. Default 1.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? SpecificGravity { get; init; }

    /// <summary>A floor under any minimum that is derived from pressure.</summary>
    public double? StructuralMinimumMm { get; init; }

    /// <summary>The API 581 effectiveness of this component's inspections, A to E.</summary>
    public string? InspectionGrade { get; init; }

    /// <summary>The consequence of failure as a category, A (least) to E. Beside a failure cost, the worse category counts.</summary>
    public string? ConsequenceCategory { get; init; }

    /// <summary>The consequence of failure as a cost.</summary>
    public double? FailureCost { get; init; }

    public double? InspectionCost { get; init; }

    public double? ReplacementCost { get; init; }

    /// <summary>The register's other columns, by lower-case name. They serve as coordinates and groups.</summary>
    public IReadOnlyDictionary<string, string>? Attributes { get; init; }

    /// <summary>
    /// The register columns that held a spreadsheet error for this component, and still have no value.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? UnreadColumns { get; init; }

    /// <summary>Sets an attribute, or removes it if the text is blank.</summary>
    internal ComponentDetails WithAttribute(string name, string? text)
    {
        var attributes = Attributes?.ToDictionary() ?? [];
        attributes.Remove(name);
        if (!string.IsNullOrWhiteSpace(text))
        {
            attributes[name] = text.Trim();
        }

        return this with
        {
            Attributes = attributes.Count == 0 ? null : attributes,
        };
    }
}

[JsonConverter(typeof(JsonStringEnumConverter<ComponentShape>))]
public enum ComponentShape
{
    [JsonStringEnumMemberName("pipe")]
    Pipe,

    [JsonStringEnumMemberName("shell")]
    Shell,

    [JsonStringEnumMemberName("ellipsoidal-head")]
    EllipsoidalHead,

    [JsonStringEnumMemberName("hemispherical-head")]
    HemisphericalHead,

    [JsonStringEnumMemberName("sphere")]
    Sphere,
}
