using RbiPlatform.Contracts.Operating;

namespace RbiPlatform.Assessment.Operating;

/// <summary>A day on which a tag was outside its window.</summary>
/// <param name="Share">Of the day.</param>
/// <param name="Dose">That share, times how far outside as a share of the window's scale.</param>
/// <param name="Worst">In the unit of the data.</param>
internal sealed record OutsideDay(DateOnly Day, double Share, double Dose, double Worst)
{
    /// <summary>It has no data, and follows a day that ended outside.</summary>
    public bool IsAssumed { get; init; }

    public bool IsEstimated { get; init; }
}

/// <summary>How a tag has kept to one window. It follows from the data alone, whatever the date.</summary>
internal sealed class WindowTrack
{
    /// <summary>A tag is silent once it has missed this many of its usual days.</summary>
    private const int SpacingsOfSilence = 3;

    /// <summary>A tag with no more samples on a usual day is a laboratory's, and a sample stands for its whole day.</summary>
    private const int MostLaboratorySamples = 3;

    /// <summary>Without data, an excursion is taken to last as long again, but for no more than this.</summary>
    private const int LongestAssumedDays = 90;

    /// <summary>A value further out, in scales, is more likely a fault than so much worse.</summary>
    private const double GreatestExcess = 10;

    private readonly TagHistory tag;
    private readonly List<OutsideDay> outside = [];
    private readonly bool isLaboratory;

    public WindowTrack(OperatingWindow window, TagHistory tag, IEnumerable<MergedDay> days)
    {
        (Window, this.tag) = (window, tag);
        Limits = WindowLimits.Of(window, tag.Unit);
        Days = [.. days.Where(day => tag.MarkOn(day.Day) is null)];
        var measured = Days.FindAll(day => day.HasValues);
        isLaboratory = Median(measured.Select(day => day.Samples)) <= MostLaboratorySamples;
        SilentAfterDays =
            SpacingsOfSilence * Median(Days.Zip(Days.Skip(1), (one, next) => next.Day.DayNumber - one.Day.DayNumber));
        for (var index = 0; Limits is not null && index < Days.Count; index++)
        {
            Follow(index, Limits);
        }
    }

    public OperatingWindow Window { get; }

    /// <summary>Null if the data are in another kind of unit.</summary>
    public WindowLimits? Limits { get; }

    /// <summary>Those that are not marked, in order.</summary>
    public List<MergedDay> Days { get; }

    /// <summary>In order. An excursion that is still running reaches into the future.</summary>
    public IReadOnlyList<OutsideDay> Outside => outside;

    public int SilentAfterDays { get; }

    public TagHistory Tag => tag;

    /// <summary>From the unit of the data to the window's.</summary>
    public double Shown(double value) => ProcessUnits.Conversion(tag.Unit, Window.Unit)!(value);

    /// <summary>When the last of an excursion's days was first sent as outside.</summary>
    public DateTimeOffset SentAt(Excursion excursion)
    {
        bool Shows(DaySummary day) =>
            excursion.From <= day.Day && day.Day <= excursion.To && day.Levels.Any(level => Limits!.Excess(level) > 0);

        return tag
            .Sendings.SelectMany(sent => sent.Days.Where(Shows), (sent, day) => (day.Day, sent.Recorded.At))
            .DistinctBy(sent => sent.Day)
            .Max(sent => sent.At);
    }

    private static int Median(IEnumerable<int> values) =>
        values.Order().ToList() is [_, ..] sorted ? sorted[(sorted.Count - 1) / 2] : 1;

    private void Follow(int index, WindowLimits limits)
    {
        var day = Days[index];
        if (!day.HasValues || (limits.Excess(day.Least) == 0 && limits.Excess(day.Greatest) == 0))
        {
            return;
        }

        var found = day.Outside(limits);
        var share =
            Math.Min(1, found.Minutes / found.Covered) * MinutesFor(index, found.Covered) / DaySummary.MinutesInDay;
        var excess = found.Minutes > 0 ? Math.Min(GreatestExcess, found.Excess / found.Minutes / limits.Scale) : 0;
        var worst = limits.Excess(day.Greatest) >= limits.Excess(day.Least) ? day.Greatest : day.Least;
        outside.Add(new OutsideDay(day.Day, share, share * excess, worst) { IsEstimated = found.IsEstimated });
        if (limits.Excess(day.Last) > 0 && !day.HasShutdown)
        {
            Assume(day.Day, index + 1 < Days.Count ? Days[index + 1].Day : DateOnly.MaxValue, excess, day.Last);
        }
    }

    /// <summary>The minutes that a day's data stand for. A hole in a day is taken to be like the rest of it.</summary>
    private double MinutesFor(int index, int covered)
    {
        var day = Days[index];
        if (isLaboratory)
        {
            return DaySummary.MinutesInDay;
        }

        var from = index == 0 ? day.FirstMinute : 0;
        var until = index == Days.Count - 1 ? day.EndMinute : DaySummary.MinutesInDay;
        return day.HasShutdown ? covered : until - from;
    }

    /// <summary>A gap is not calm running, so a day that ends outside goes on until the next that has data.</summary>
    private void Assume(DateOnly last, DateOnly next, double excess, double value)
    {
        if (next == last.AddDays(1))
        {
            return;
        }

        var lasted = Enumerable.Reverse(outside).TakeWhile((day, before) => day.Day == last.AddDays(-before)).Count();
        var longest = Math.Max(SilentAfterDays, Math.Min(lasted, LongestAssumedDays));
        var days = Enumerable
            .Range(1, longest)
            .Select(last.AddDays)
            .TakeWhile(day => day < next && tag.MarkOn(day) is null);
        outside.AddRange(days.Select(day => new OutsideDay(day, 1, excess, value) { IsAssumed = true }).ToList());
    }
}
