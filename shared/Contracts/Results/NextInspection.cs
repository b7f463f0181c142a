using System.Text.Json.Serialization;

namespace RbiPlatform.Contracts.Results;

/// <summary>When a component is due. A date before the as-of date means that it is overdue.</summary>
/// <param name="Reason">One sentence that says why.</param>
public sealed record NextInspection(DateOnly Date, string Reason, DueRule Rule)
{
    /// <summary>Set when an engineer has put the inspection off.</summary>
    public Deferral? Deferral { get; init; }

    /// <summary>
    /// The safeguard that sets the date, if one does. See <see cref="Safeguards"/>. The rule is then the nearest
    /// one.
    /// </summary>
    public string? Safeguard { get; init; }

    /// <summary>Set when a stored deferral has no effect, because a safeguard forbids it.</summary>
    public VoidDeferral? VoidDeferral { get; init; }
}

/// <param name="From">The date on which the inspection would be due otherwise.</param>
/// <param name="AddedProbability">How much the failure probability rises between the two dates.</param>
/// <param name="AddedRisk">That rise times the consequence.</param>
public sealed record Deferral(DateOnly From, string Reason, string By, double? AddedProbability, double? AddedRisk)
{
    /// <summary>The probability that the wall is below its minimum on the date to which it is deferred.</summary>
    public double? FailureProbability { get; init; }
}

/// <param name="Until">The date that the engineer asked for.</param>
/// <param name="Why">Why it cannot be granted.</param>
public sealed record VoidDeferral(DateOnly Until, string Reason, string By, string Why);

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
