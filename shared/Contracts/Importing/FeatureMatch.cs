namespace RbiPlatform.Contracts.Importing;

/// <summary>What became of a listing's feature, on a pipeline that an earlier run has seen.</summary>
/// <param name="Feature">The run's day and the feature's name in it. A table of matches names it so.</param>
/// <param name="Component">The component that gets its reading.</param>
/// <param name="Kind">One of <see cref="MatchKinds"/>.</param>
public sealed record FeatureMatch(string Feature, string Component, string Kind)
{
    /// <summary>Of the run.</summary>
    public DateOnly Day { get; init; }

    public int? Row { get; init; }

    /// <summary>Its depth, as a share of the wall.</summary>
    public double? DepthShare { get; init; }

    /// <summary>How far along the pipe it lies from the earlier feature.</summary>
    public double? GapM { get; init; }

    /// <summary>Other earlier features within the tolerances, nearest first.</summary>
    public IReadOnlyList<string> Others { get; init; } = [];
}

public static class MatchKinds
{
    public const string Matched = "matched";

    /// <summary>Another pairing is nearly as good, or the place or the joint fits badly.</summary>
    public const string Doubtful = "doubtful";

    public const string New = "new";

    /// <summary>An engineer chose it.</summary>
    public const string Stated = "stated";

    /// <summary>An earlier feature that the run does not report.</summary>
    public const string NotReported = "not-reported";
}
