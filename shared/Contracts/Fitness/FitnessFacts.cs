using System.Text.Json.Serialization;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Contracts.Fitness;

/// <summary>Asks to let a wall below its minimum run on.</summary>
/// <param name="Method">"b31g", "modified-b31g", "dnv-rp-f101", "api-579" or "design-code".</param>
/// <param name="Until">The last day on which it holds.</param>
/// <param name="Sizing">An operating pressure below the register's makes it a derating.</param>
public sealed record AcceptanceRequest(string Method, DateOnly Until, string Reason, ThinAreaSizing? Sizing = null);

/// <summary>
/// An engineer, who is its approver, accepted an assessment or a derating. It replaces any earlier one.
/// </summary>
/// <param name="Area">What was assessed, at which pressure and rate.</param>
[StoredAs("fitness_accepted")]
public sealed record FitnessAccepted(
    DateOnly On,
    DateOnly Until,
    string Method,
    ThinArea Area,
    bool Derated,
    string Reason,
    Stamp Recorded
) : ComponentFact(Recorded)
{
    /// <summary>The coming rise of the rate that the assessed rate includes. Null if none was known.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? RiseFactor { get; init; }

    /// <summary>The register row as it was assessed, where the wall's equipment completed it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ComponentDetails? Row { get; init; }
}

[StoredAs("fitness_withdrawn")]
public sealed record FitnessWithdrawn(string Reason, Stamp Recorded) : ComponentFact(Recorded);

/// <summary>An accepted assessment or derating, as it stands.</summary>
/// <param name="PressureMpa">The most at which the wall may run.</param>
public sealed record Acceptance(
    string Method,
    double PressureMpa,
    bool Derated,
    DateOnly Until,
    string Approver,
    string Reason
)
{
    /// <summary>Why it no longer holds. Null while it does.</summary>
    public string? Lapsed { get; init; }

    /// <summary>Why the forecast doubts one that has not lapsed. The wall is due for as long as it does.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Doubted { get; init; }
}
