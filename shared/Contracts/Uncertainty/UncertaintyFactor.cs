using System.Text.Json;
using System.Text.Json.Serialization;

namespace RbiPlatform.Contracts.Uncertainty;

/// <summary>An assumption behind a circuit's plan that its probabilities do not express.</summary>
/// <param name="Id">Unique in the plant.</param>
/// <param name="Circuit">The circuit whose plan rests on it.</param>
/// <param name="Assumption">What is taken to be true.</param>
/// <param name="Uncertainty">How weak the knowledge behind it is.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record UncertaintyFactor(
    string Id,
    string Circuit,
    string Assumption,
    [property: JsonRequired] Degree Uncertainty
)
{
    /// <summary>As judged by an engineer. Needed unless <see cref="SettingsIfWrong"/> lets it be computed.</summary>
    public Degree? Sensitivity { get; init; }

    /// <summary>The circuit's settings that would change if the assumption were wrong, such as <c>{"gamma": {"priorScale": 3}}</c>.</summary>
    public JsonElement? SettingsIfWrong { get; init; }

    public string? Note { get; init; }
}

[JsonConverter(typeof(JsonStringEnumConverter<Degree>))]
public enum Degree
{
    [JsonStringEnumMemberName("low")]
    Low,

    [JsonStringEnumMemberName("medium")]
    Medium,

    [JsonStringEnumMemberName("high")]
    High,
}

/// <summary>A fact in the plant's register of uncertainty factors.</summary>
public abstract record FactorFact(Stamp Recorded) : Fact(Recorded);

/// <summary>A factor was added, or the one with the same id was revised.</summary>
[StoredAs("uncertainty_factor_set")]
public sealed record UncertaintyFactorSet(UncertaintyFactor Factor, Stamp Recorded) : FactorFact(Recorded);

/// <summary>The assumption was verified, or the plan no longer rests on it.</summary>
[StoredAs("uncertainty_factor_closed")]
public sealed record UncertaintyFactorClosed(string FactorId, string Reason, Stamp Recorded) : FactorFact(Recorded);
