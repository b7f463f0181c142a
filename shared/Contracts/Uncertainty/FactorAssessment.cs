using System.Text.Json.Serialization;

namespace RbiPlatform.Contracts.Uncertainty;

/// <summary>An uncertainty factor with its grading.</summary>
/// <param name="Sensitivity">The higher of the judged and the computed degree.</param>
/// <param name="Important">It goes on the plan, for the management to review.</param>
/// <param name="Explanation">Where the sensitivity comes from, in a sentence.</param>
/// <param name="Shift">Present where the assumption is written as a change of settings.</param>
public sealed record FactorAssessment(
    string Id,
    string Circuit,
    string Assumption,
    Degree Uncertainty,
    Degree Sensitivity,
    FactorImportance Importance,
    bool Important,
    string Explanation,
    DateShift? Shift
);

/// <summary>The inspection date that would move most if an assumption were wrong.</summary>
/// <param name="Days">Negative is earlier.</param>
/// <param name="ComponentsMoved">How many of the dates that were compared move at all.</param>
public sealed record DateShift(string Component, DateOnly From, DateOnly To, int Days, int ComponentsMoved);

[JsonConverter(typeof(JsonStringEnumConverter<FactorImportance>))]
public enum FactorImportance
{
    [JsonStringEnumMemberName("low")]
    Low,

    [JsonStringEnumMemberName("low-medium")]
    LowMedium,

    [JsonStringEnumMemberName("medium")]
    Medium,

    [JsonStringEnumMemberName("medium-high")]
    MediumHigh,

    [JsonStringEnumMemberName("high")]
    High,
}
