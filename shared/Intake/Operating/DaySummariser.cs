using RbiPlatform.Contracts.Operating;

namespace RbiPlatform.Intake.Operating;

internal enum SampleKind : byte
{
    Measured,

    /// <summary>A state or a bound, such as "on" or "&lt;0.5".</summary>
    Coarse,

    /// <summary>It has no value, and ends the one before it. So does a shutdown.</summary>
    Bad,
    Shutdown,
}

/// <param name="Second">Of its day.</param>
internal readonly record struct Sample(int Second, SampleKind Kind, double Value)
{
    public bool HasValue => Kind is SampleKind.Measured or SampleKind.Coarse;
}

/// <summary>Turns one tag's samples of one day into what history keeps of them.</summary>
internal static class DaySummariser
{
    private const int SecondsInDay = 60 * DaySummary.MinutesInDay;

    /// <summary>The day's values are kept at each twelfth of its time.</summary>
    private const int Steps = 12;

    /// <summary>Historians store a steady value seldom, so a sample stands for at least this long, unless another comes.</summary>
    private const int ShortestHold = 4 * 3_600;

    /// <summary>Otherwise it stands for this many of the usual spacings.</summary>
    private const int SpacingsHeld = 3;

    /// <param name="limits">Those of the tag's windows.</param>
    /// <returns>Null for a day that has only bad samples.</returns>
    public static DaySummary? Of(DateOnly day, IEnumerable<Sample> samples, IEnumerable<WindowLimits> limits)
    {
        Sample[] all = [.. samples.Distinct().OrderBy(sample => sample.Second).ThenBy(sample => sample.Value)];
        var hasShutdown = Array.Exists(all, sample => sample.Kind == SampleKind.Shutdown) ? true : (bool?)null;
        var held = Held(all);
        if (held.Count == 0)
        {
            return hasShutdown is null ? null : new DaySummary(day, 0, [], []) { HasShutdown = true };
        }

        var summary = new DaySummary(day, held.Count, SpansOf(held), LevelsOf(held))
        {
            HasShutdown = hasShutdown,
            IsCoarse = Array.Exists(all, sample => sample.Kind == SampleKind.Measured) ? null : true,
            IsMostlyBad = 2 * all.Count(sample => sample.Kind == SampleKind.Bad) > all.Length ? true : null,
        };
        var outside = limits
            .SelectMany(window => window.Sides)
            .Distinct()
            .Select(side => Beyond(side.Limit, side.IsHigh, held, summary.Minutes))
            .OfType<TimeOutside>()
            .ToList();
        return summary with
        {
            Last = summary.Levels.Count > 1 ? held[^1].Value : null,
            Outside = outside.Count == 0 ? null : outside,
        };
    }

    /// <summary>Values that bear the same time share it.</summary>
    private static List<Hold> Held(Sample[] all)
    {
        int[] times = [.. all.Select(sample => sample.Second).Distinct()];
        int[] spacings = [.. times.Zip(times.Skip(1), (one, next) => next - one).Order()];
        var usual = spacings.Length == 0 ? 1 : spacings[spacings.Length / 2];
        var longest = Math.Max(ShortestHold, SpacingsHeld * usual);
        var held = new List<Hold>(all.Length);
        var time = 0;
        foreach (var sample in all)
        {
            time += sample.Second == times[time] ? 0 : 1;
            var next = time + 1 < times.Length ? times[time + 1] : Math.Min(SecondsInDay, sample.Second + usual);
            if (sample.HasValue)
            {
                held.Add(new Hold(sample.Second, Math.Min(longest, next - sample.Second), sample.Value));
            }
        }

        return held;
    }

    private static List<int> SpansOf(List<Hold> held)
    {
        List<int> spans = [];
        foreach (var hold in held)
        {
            var (start, end) = (hold.Start / 60, (hold.Start + hold.Seconds + 59) / 60);
            if (spans is [.., var last] && last >= start)
            {
                spans[^1] = end;
            }
            else
            {
                spans.AddRange([start, end]);
            }
        }

        return spans;
    }

    private static List<double> LevelsOf(List<Hold> held)
    {
        Hold[] rising = [.. held.OrderBy(hold => hold.Value)];
        var (least, greatest) = (rising[0].Value, rising[^1].Value);
        if (least == greatest)
        {
            return [least];
        }

        double total = rising.Sum(hold => hold.Seconds);
        var passed = 0;
        List<double> levels = [least];
        foreach (var hold in rising)
        {
            passed += hold.Seconds;
            while (levels.Count < Steps && passed > total * levels.Count / Steps)
            {
                levels.Add(hold.Value);
            }
        }

        return [.. levels, greatest];
    }

    private static TimeOutside? Beyond(double limit, bool isHigh, List<Hold> held, int minutes)
    {
        var outside = held.FindAll(hold => WindowLimits.Excess(hold.Value, limit, isHigh) > 0);
        if (outside.Count == 0)
        {
            return null;
        }

        double seconds = outside.Sum(hold => hold.Seconds);
        return new TimeOutside(
            limit,
            isHigh,
            Math.Round(minutes * seconds / held.Sum(hold => hold.Seconds), 3),
            outside.Sum(hold => hold.Seconds * WindowLimits.Excess(hold.Value, limit, isHigh)) / seconds
        );
    }

    private readonly record struct Hold(int Start, int Seconds, double Value);
}
