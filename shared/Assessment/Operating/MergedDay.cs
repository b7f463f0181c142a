using RbiPlatform.Contracts.Operating;

namespace RbiPlatform.Assessment.Operating;

/// <summary>All that was sent of one tag on one day. A minute that came twice counts once.</summary>
internal sealed class MergedDay
{
    /// <summary>The fullest first.</summary>
    private readonly DaySummary[] parts;

    public MergedDay(DateOnly day, IEnumerable<DaySummary> summaries)
    {
        var distinct = new List<DaySummary>();
        foreach (var summary in summaries)
        {
            HasShutdown |= summary.HasShutdown == true;
            if (distinct.FindIndex(summary.HasSamplesOf) is >= 0 and var same)
            {
                distinct[same] = summary with { Outside = [.. distinct[same].Outside ?? [], .. summary.Outside ?? []] };
            }
            else if (summary.Samples > 0)
            {
                distinct.Add(summary);
            }
        }

        Day = day;
        parts =
        [
            .. distinct
                .OrderByDescending(part => part.Minutes)
                .ThenBy(part => part.Spans[0])
                .ThenBy(part => part.Levels[^1]),
        ];
    }

    public DateOnly Day { get; }
    public bool HasShutdown { get; }
    public bool HasValues => parts.Length > 0;
    public int Samples => parts.Sum(part => part.Samples);
    public double Least => parts.Min(part => part.Levels[0]);
    public double Greatest => parts.Max(part => part.Levels[^1]);
    public bool IsCoarse => Array.TrueForAll(parts, part => part.IsCoarse == true);
    public bool IsMostlyBad => HasValues && Array.TrueForAll(parts, part => part.IsMostlyBad == true);

    public int FirstMinute => parts.Min(part => part.Spans[0]);
    public int EndMinute => parts.Max(part => part.Spans[^1]);

    public double Last => parts.MaxBy(part => part.Spans[^1]) is { } latest ? latest.Last ?? latest.Levels[0] : 0;

    /// <summary>Where two sendings overlap or disagree, the time outside is the most that they allow.</summary>
    public DayOutside Outside(WindowLimits limits)
    {
        var seen = new bool[DaySummary.MinutesInDay];
        var (covered, sum, worst) = (0, default(DayOutside), default(DayOutside));
        foreach (var part in parts)
        {
            var fresh = Cover(seen, part);
            var own = Outside(part, limits);
            var share = own.Minutes > fresh ? fresh / own.Minutes : 1;
            covered += fresh;
            sum = sum.Plus(own with { Minutes = share * own.Minutes, Excess = share * own.Excess });
            worst = own.Excess > worst.Excess ? own : worst;
        }

        return new DayOutside(Math.Max(sum.Minutes, worst.Minutes), Math.Max(sum.Excess, worst.Excess), sum.IsEstimated)
        {
            Covered = covered,
        };
    }

    /// <returns>How many of its minutes were not seen before.</returns>
    private static int Cover(bool[] seen, DaySummary part)
    {
        var fresh = 0;
        for (var span = 0; span < part.Spans.Count; span += 2)
        {
            var minutes = seen.AsSpan(part.Spans[span]..part.Spans[span + 1]);
            fresh += minutes.Count(false);
            minutes.Fill(true);
        }

        return fresh;
    }

    private static DayOutside Outside(DaySummary part, WindowLimits limits) =>
        limits.Sides.Aggregate(default(DayOutside), (sum, side) => sum.Plus(Beyond(part, side.Limit, side.IsHigh)));

    /// <summary>Under a limit that the samples never met, each step of the levels is taken at its worse end.</summary>
    private static DayOutside Beyond(DaySummary part, double limit, bool isHigh)
    {
        if (part.Outside?.FirstOrDefault(known => known.Limit == limit && known.IsHigh == isHigh) is { } exact)
        {
            return new DayOutside(exact.Minutes, exact.Minutes * exact.MeanExcess, IsEstimated: false);
        }

        var ends = part.Levels switch
        {
            [_] => part.Levels,
            _ when isHigh => part.Levels.Skip(1),
            _ => part.Levels.SkipLast(1),
        };
        var excesses = ends.Select(level => WindowLimits.Excess(level, limit, isHigh)).ToList();
        var step = (double)part.Minutes / excesses.Count;
        var outside = excesses.Count(excess => excess > 0);
        return new DayOutside(step * outside, step * excesses.Sum(), outside > 0 && part.Levels.Count > 1);
    }
}

/// <param name="Excess">Summed over those minutes.</param>
internal readonly record struct DayOutside(double Minutes, double Excess, bool IsEstimated)
{
    /// <summary>The minutes for which there are data.</summary>
    public int Covered { get; init; }

    public DayOutside Plus(DayOutside other) =>
        new(Minutes + other.Minutes, Excess + other.Excess, IsEstimated || other.IsEstimated);
}
