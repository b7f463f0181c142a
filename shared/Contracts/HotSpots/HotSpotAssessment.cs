using System.Text.Json.Serialization;

namespace RbiPlatform.Contracts.HotSpots;

/// <summary>What the hot spots inspected so far say of their corrosion group, and what to do next.</summary>
public sealed record HotSpotAssessment
{
    public required double Alpha { get; init; }

    public required double Beta { get; init; }

    public double? Target { get; init; }

    /// <summary>Hot spots that count: those set aside do not.</summary>
    public required int Inspected { get; init; }

    /// <summary>How many of them have significant corrosion.</summary>
    public required int Found { get; init; }

    /// <summary>The clean hot spots needed in all. Absent without a target, or when no number would meet it.</summary>
    public int? Required { get; init; }

    /// <summary>Absent without a target, until corrosion is found.</summary>
    public CampaignAdvice? Advice { get; init; }

    /// <summary>The advice as a sentence, with its reason.</summary>
    public string? Reason { get; init; }

    public required ShareBelief Prior { get; init; }

    public required ShareBelief Posterior { get; init; }

    /// <summary>What the target limits. It equals the posterior mean unless the group's size is given.</summary>
    public required double UnfoundShare { get; init; }

    /// <summary>Present when the group's size is given.</summary>
    public UnfoundCount? Unfound { get; init; }

    /// <summary>The posterior in natural frequencies.</summary>
    public required string Wording { get; init; }

    /// <summary>The sensitivity curve: where each number of clean results would leave the group.</summary>
    public required IReadOnlyList<CurvePoint> Curve { get; init; }

    /// <summary>What each named prior would require for the same target.</summary>
    public required IReadOnlyList<PriorComparison> OtherPriors { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }
}

/// <summary>The share of hot spots with significant corrosion. P05 to P95 is its 90% credible interval.</summary>
public sealed record ShareBelief(double Mean, double Variance, double P05, double P95);

/// <summary>How many of the group's hot spots have significant corrosion that nobody has found.</summary>
public sealed record UnfoundCount(double Mean, int P95, double ProbabilityOfNone);

public sealed record CurvePoint(int Clean, double UnfoundShare);

public sealed record PriorComparison(NamedPrior Prior, double Alpha, double Beta, int? Required);

[JsonConverter(typeof(JsonStringEnumConverter<CampaignAdvice>))]
public enum CampaignAdvice
{
    [JsonStringEnumMemberName("continue")]
    Continue,

    [JsonStringEnumMemberName("stop")]
    Stop,

    [JsonStringEnumMemberName("escalate")]
    Escalate,
}
