using System.Text.Json.Serialization;

namespace RbiPlatform.Contracts.Designs;

/// <summary>One inspection of correlated walls, to be evaluated or searched for. Give either <see cref="Evaluate"/> or <see cref="Criterion"/>.</summary>
/// <param name="Horizon">The day on which the walls are judged: usually the next chance to inspect or replace.</param>
public sealed record DesignRequest(DateOnly InspectOn, DateOnly Horizon)
{
    /// <summary>By default, all circuits that use the dlm model.</summary>
    public string? Circuit { get; init; }

    /// <summary>The components that a given scheme reads.</summary>
    public IReadOnlyList<string>? Evaluate { get; init; }

    public DesignCriterion? Criterion { get; init; }

    /// <summary>The most locations to read, or with <see cref="By"/>, the most groups.</summary>
    public int? Budget { get; init; }

    /// <summary>The most to spend on the inspection, its campaign cost included.</summary>
    public double? CostBudget { get; init; }

    /// <summary>A register column. Locations that share a value in it are read together or not at all.</summary>
    public string? By { get; init; }

    /// <summary>Components that every design reads, besides those whose register column <c>access</c> says <c>required</c>.</summary>
    public IReadOnlyList<string>? Required { get; init; }

    /// <summary>Components that no design reads, besides those whose <c>access</c> says <c>unreachable</c>.</summary>
    public IReadOnlyList<string>? Unreachable { get; init; }

    public DesignMethod Method { get; init; }

    /// <summary>Scales the work spent on exchanges, from 0.01 to 1000. Default 1.</summary>
    public double? Effort { get; init; }

    /// <summary>Whether the expected loss also counts what the design teaches about the level variance.</summary>
    public bool LearnVariance { get; init; }

    /// <summary>If given, the scheme is compared with full inspection, and a system risk of this or more is an alarm.</summary>
    public double? AlarmAt { get; init; }
}

[JsonConverter(typeof(JsonStringEnumConverter<DesignCriterion>))]
public enum DesignCriterion
{
    [JsonStringEnumMemberName("max-sd")]
    MaxSd,

    [JsonStringEnumMemberName("mean-sd")]
    MeanSd,

    [JsonStringEnumMemberName("min-margin")]
    MinMargin,

    [JsonStringEnumMemberName("mean-margin")]
    MeanMargin,

    [JsonStringEnumMemberName("total-cost")]
    TotalCost,
}

[JsonConverter(typeof(JsonStringEnumConverter<DesignMethod>))]
public enum DesignMethod
{
    /// <summary>Starts from each of the others, and improves on them by exchanges.</summary>
    [JsonStringEnumMemberName("exchange")]
    Exchange,

    [JsonStringEnumMemberName("addition")]
    Addition,

    [JsonStringEnumMemberName("deletion")]
    Deletion,

    /// <summary>Reads wherever the margin is worst, and repeats.</summary>
    [JsonStringEnumMemberName("worst-first")]
    WorstFirst,
}
