using System.Text.Json.Serialization;

namespace RbiPlatform.Contracts.Results;

/// <summary>A component's place in the risk matrix at the horizon.</summary>
/// <param name="Value">The failure probability at the horizon times the consequence.</param>
/// <param name="Consequence">As a cost. A category stands for the middle of its range.</param>
/// <param name="ProbabilityCategory">1 (least) to 5.</param>
/// <param name="ConsequenceCategory">A (least) to E.</param>
/// <param name="ProbabilityLimit">The failure probability by which this consequence must be inspected.</param>
public sealed record Risk(
    double Value,
    double Consequence,
    int ProbabilityCategory,
    string ConsequenceCategory,
    RiskLevel Level,
    double ProbabilityLimit
)
{
    /// <summary>True where the register gives no consequence, so that the settings' default stands for it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? ConsequenceIsDefault { get; init; }
}

[JsonConverter(typeof(JsonStringEnumConverter<RiskLevel>))]
public enum RiskLevel
{
    [JsonStringEnumMemberName("low")]
    Low,

    [JsonStringEnumMemberName("medium")]
    Medium,

    [JsonStringEnumMemberName("medium-high")]
    MediumHigh,

    [JsonStringEnumMemberName("high")]
    High,
}
