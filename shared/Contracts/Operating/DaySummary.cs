namespace RbiPlatform.Contracts.Operating;

/// <summary>What one sending held of one tag on one day, in UTC. Each sample stands until the next.</summary>
/// <param name="Samples">Those with a value. It is 0 on a day of shutdown.</param>
/// <param name="Spans">The minutes of the day that they stand for: a start and an end, then the next start, and so on.</param>
/// <param name="Levels">The values at even shares of that time, from the least to the greatest.</param>
public sealed record DaySummary(DateOnly Day, int Samples, IReadOnlyList<int> Spans, IReadOnlyList<double> Levels)
{
    public const int MinutesInDay = 1_440;

    /// <summary>The day's last value. Null where it has only one level, or ends in a shutdown.</summary>
    public double? Last { get; init; }

    /// <summary>For each limit that was in force when the samples came, and that they passed.</summary>
    public IReadOnlyList<TimeOutside>? Outside { get; init; }

    /// <summary>True where some of the day is marked as a shutdown.</summary>
    public bool? HasShutdown { get; init; }

    /// <summary>True where the values are states or bounds, such as "on" or "&lt;0.5", which may well never change.</summary>
    public bool? IsCoarse { get; init; }

    /// <summary>True where most of the samples had no usable value. Such a day counts as a gap, and its time outside still counts.</summary>
    public bool? IsMostlyBad { get; init; }

    internal int Minutes => Enumerable.Range(0, Spans.Count / 2).Sum(span => Spans[2 * span + 1] - Spans[2 * span]);

    /// <summary>Whether the same samples gave both, under whatever limits.</summary>
    internal bool HasSamplesOf(DaySummary other) =>
        (Day, Samples, Last) == (other.Day, other.Samples, other.Last)
        && Spans.SequenceEqual(other.Spans)
        && Levels.SequenceEqual(other.Levels);
}

/// <param name="IsHigh">False for a low limit.</param>
/// <param name="MeanExcess">How far beyond the limit the tag was in those minutes.</param>
public sealed record TimeOutside(double Limit, bool IsHigh, double Minutes, double MeanExcess);
