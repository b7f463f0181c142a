using RbiPlatform.Contracts.Operating;

namespace RbiPlatform.Assessment.Operating;

/// <summary>Finds the excursions of a window, and which of them an engineer has closed.</summary>
internal static class Excursions
{
    /// <summary>Oldest first, over all windows.</summary>
    public static IEnumerable<Excursion> Of(PlantProcess process, DateOnly asOf) =>
        process.Windows.SelectMany(window => Of(process, window, asOf)).OrderBy(excursion => excursion.From);

    public static IEnumerable<Excursion> Of(PlantProcess process, OperatingWindow window, DateOnly asOf)
    {
        var track = process.TrackOf(window, asOf);
        var judged = process
            .Closures.SelectMany(closure => closure.Excursions, (closure, seen) => (Closure: closure, Seen: seen))
            .Where(one => one.Seen.Window == window.Id)
            .ToList();
        var shown = WindowLimits.Of(window, window.Unit)!;
        foreach (var days in Runs(track.Outside.TakeWhile(day => day.Day <= asOf)))
        {
            var excursion = Of(days, track, asOf);
            var closure = judged.FindLast(one => Covers(one.Seen, excursion, shown)).Closure;
            yield return excursion with
            {
                Closed = closure?.Recorded,
                Judgement = closure?.Reason,
            };
        }
    }

    public static JudgedExcursion AsJudged(Excursion excursion) =>
        new(excursion.Window, excursion.From, excursion.To, excursion.Days, excursion.Worst);

    private static bool Covers(JudgedExcursion seen, Excursion now, WindowLimits limits) =>
        seen.From <= now.From
        && now.To <= seen.To
        && now.Days <= seen.Days
        && limits.Excess(now.Worst) <= limits.Excess(seen.Worst);

    private static List<List<OutsideDay>> Runs(IEnumerable<OutsideDay> days)
    {
        List<List<OutsideDay>> runs = [];
        foreach (var day in days)
        {
            if (runs is [] || runs[^1][^1].Day.AddDays(1) < day.Day)
            {
                runs.Add([]);
            }

            runs[^1].Add(day);
        }

        return runs;
    }

    private static Excursion Of(List<OutsideDay> days, WindowTrack track, DateOnly asOf)
    {
        var window = track.Window;
        var worst = track.Shown(days.MaxBy(day => track.Limits!.Excess(day.Worst))!.Worst);
        var length = Math.Round(days.Sum(day => day.Share), 4);
        var excursion = new Excursion(window.Id!, window.Tag, window.Level, days[0].Day, days[^1].Day, length, worst)
        {
            Outlasts = length > window.AllowedDays,
            IsRunning = days[^1].Day == asOf && track.Outside[^1].Day > asOf,
            IsEstimated = days.Exists(day => day.IsEstimated),
            AssumedDays = days.Count(day => day.IsAssumed),
        };
        return excursion with { Text = ProcessWording.Sentence(excursion, window) };
    }
}
