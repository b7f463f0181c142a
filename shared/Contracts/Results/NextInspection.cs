using System.Text.Json.Serialization;

namespace RbiPlatform.Contracts.Results;

/// <summary>When a component is due. A date before the as-of date means that it is overdue.</summary>
/// <param name="Reason">One sentence that says why.</param>
public sealed record NextInspection(DateOnly Date, string Reason, DueRule Rule)
{
    /// <summary>Set when an engineer has put the inspection off.</summary>
    public Deferral? Deferral { get; init; }
}

/// <param name="From">The date on which the inspection would be due otherwise.</param>
/// <param name="AddedProbability">How much the failure probability rises between the two dates.</param>
/// <param name="AddedRisk">That rise times the consequence.</param>
public sealed record Deferral(DateOnly From, string Reason, string By, double? AddedProbability, double? AddedRisk);

/// <summary>The rule that governs an inspection date.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<DueRule>))]
public enum DueRule
{
    [JsonStringEnumMemberName("risk-limit")]
    RiskLimit,

    [JsonStringEnumMemberName("cost-optimum")]
    CostOptimum,

    [JsonStringEnumMemberName("maximum-interval")]
    MaximumInterval,

    [JsonStringEnumMemberName("half-life")]
    HalfLife,

    [JsonStringEnumMemberName("not-assessed")]
    NotAssessed,

    [JsonStringEnumMemberName("deferred")]
    Deferred,
}
