using System.Text.Json.Serialization;

namespace RbiPlatform.Contracts.HotSpots;

/// <summary>What is believed of a corrosion group before its hot spots are inspected, and what would be good enough after.</summary>
/// <remarks>Give either <see cref="Prior"/>, or <see cref="Alpha"/> and <see cref="Beta"/>.</remarks>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record CampaignTerms
{
    /// <summary>The corrosion group.</summary>
    public string? Circuit { get; init; }

    public NamedPrior? Prior { get; init; }

    public double? Alpha { get; init; }

    public double? Beta { get; init; }

    public string? PriorReason { get; init; }

    /// <summary>The accepted share of hot spots with significant corrosion that nobody has found, between 0 and 1.</summary>
    public double? Target { get; init; }

    public string? TargetReason { get; init; }

    /// <summary>The probability that an inspection finds significant corrosion that is there.</summary>
    public double DetectionProbability { get; init; } = 1;

    /// <summary>How many hot spots the group has. Absent means too many for the number to matter.</summary>
    public int? GroupSize { get; init; }
}

/// <summary>The five situations of Berner (2011), section 3.1.2, by the share of hot spots that is expected to be corroded.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<NamedPrior>))]
public enum NamedPrior
{
    /// <summary>Beta(0.5, 0.5): nearly all or nearly none.</summary>
    [JsonStringEnumMemberName("all-or-none")]
    AllOrNone,

    /// <summary>Beta(4.5, 2): probably most.</summary>
    [JsonStringEnumMemberName("high")]
    High,

    /// <summary>Beta(2, 2): about half.</summary>
    [JsonStringEnumMemberName("even")]
    Even,

    /// <summary>Beta(1, 1): any share is as likely as another.</summary>
    [JsonStringEnumMemberName("uniform")]
    Uniform,

    /// <summary>Beta(2, 4.5): probably few.</summary>
    [JsonStringEnumMemberName("low")]
    Low,
}
