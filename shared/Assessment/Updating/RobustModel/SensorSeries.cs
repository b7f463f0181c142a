using MathNet.Numerics.Statistics;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Assessment.Updating.RobustModel;

/// <summary>
/// The readings of a fixed sensor, as one survey a month. A month's median ignores glitches, and the work stays
/// linear in the number of readings. The sensor's latest day stands alone, so a sudden loss shows at once.
/// </summary>
internal sealed class SensorSeries
{
    /// <summary>So many days in a row make a sensor.</summary>
    private const int FewestDays = 20;

    /// <summary>Days are in a row if they are at most a week apart.</summary>
    private const int LongestGapDays = 7;

    /// <summary>The days of a month make one survey.</summary>
    private const int BlockDays = 30;

    /// <summary>With this many readings in a day, they are one point at many times, and not many points.</summary>
    private const int FewestForMedian = 12;

    /// <summary>The chance that several days in a row are wrong alike.</summary>
    private const double WrongForDays = 1e-5;

    /// <summary>A glitch stands out by this many times the noise.</summary>
    private const double GlitchSds = 6;

    /// <summary>A sensor that repeats one value exactly is still not exact.</summary>
    private const double LeastSdMm = 0.02;

    /// <summary>A month's survey is given this multiple of the sensor's scatter as its error.</summary>
    private const double ErrorPerScatter = 1.4;

    /// <summary>Scatter from season to season is measured once the series has two years of days.</summary>
    private const int DaysForSeasons = 730;

    /// <summary>The lag at which it is measured.</summary>
    private const int SeasonDays = 120;

    /// <summary>
    /// A block of one or two days is trusted like a longer one if it lies this close to the day before.
    /// </summary>
    private const double AgreeingSds = 4;

    /// <summary>Of three independent errors with the weights 1, -2 and 1, in units of the variance of one.</summary>
    private const double SecondDifferenceVariance = 6;

    private readonly WallLife wall;
    private readonly List<SurveyReadings> days;
    private readonly bool[] isDense;
    private readonly double[] dayMm;
    private readonly double sdMm;
    private readonly HashSet<int> glitches = [];

    private SensorSeries(WallLife wall, List<SurveyReadings> days, bool[] isDense)
    {
        this.wall = wall;
        this.days = days;
        this.isDense = isDense;
        dayMm = [.. days.Select(day => ThicknessAt(Representative(day)))];

        int[] dense = [.. Enumerable.Range(0, days.Count).Where(day => isDense[day])];
        double[] series = [.. dense.Select(day => dayMm[day])];
        var noiseMm = Math.Max(LeastSdMm, Scatter(series, lag: 1));
        for (var i = 0; i < dense.Length; i++)
        {
            FindGlitches(days[dense[i]], series, i, noiseMm);
        }

        // A sensor also drifts with the metal's temperature, over months. No median removes that.
        sdMm = ErrorPerScatter * Math.Max(noiseMm, series.Length > DaysForSeasons ? Scatter(series, SeasonDays) : 0);
    }

    public IReadOnlySet<int> Glitches => glitches;

    /// <summary>Null if the wall was not read on many days that lie close together.</summary>
    public static SensorSeries? Find(WallLife wall, List<SurveyReadings> days)
    {
        if (days.Count < FewestDays)
        {
            return null;
        }

        bool IsCloseToNext(int day) =>
            day >= 0 && day + 1 < days.Count && days[day + 1].Survey.Day - days[day].Survey.Day <= LongestGapDays;
        bool[] isDense = [.. days.Select((_, day) => IsCloseToNext(day - 1) || IsCloseToNext(day))];
        var longestRun = 0;
        for (int day = 0, run = 0; day < days.Count; day++)
        {
            run = IsCloseToNext(day - 1) ? run + 1 : 1;
            longestRun = Math.Max(longestRun, run);
        }

        return longestRun >= FewestDays ? new SensorSeries(wall, days, isDense) : null;
    }

    /// <summary>
    /// The survey that starts on this day, and how many days it holds. Null if the day is not the sensor's.
    /// </summary>
    public (SurveyReadings Readings, int Days)? BlockFrom(int first)
    {
        if (!isDense[first])
        {
            return null;
        }

        var end = first + 1;
        while (end < days.Count - 1 && isDense[end] && days[end].Survey.Day - days[first].Survey.Day < BlockDays)
        {
            end++;
        }

        // The lower median, so that one real reading stands for the block.
        var median = Enumerable.Range(first, end - first).OrderBy(day => dayMm[day]).ElementAt((end - first - 1) / 2);
        var isSupported =
            end - first > 2 || (first > 0 && Math.Abs(dayMm[median] - dayMm[first - 1]) < AgreeingSds * sdMm);
        var survey = days[median].Survey with
        {
            Day = (days[first].Survey.Day + days[end - 1].Survey.Day) / 2,
            ThicknessMm = dayMm[median],
            SdMm = Math.Max(sdMm, days[median].Survey.SdMm ?? 0),
            IsSensor = true,
            WrongChance = Math.Min(days[median].Survey.WrongChance, isSupported ? WrongForDays : 1),
        };
        var count = days[end - 1].First + days[end - 1].Count - days[first].First;
        return (new SurveyReadings(survey, days[first].First, count, Representative(days[median])), end - first);
    }

    private static int Representative(SurveyReadings day) =>
        day.Count >= FewestForMedian ? day.First + day.Count / 2 : day.Governing;

    /// <summary>
    /// The standard deviation of the values about a straight line, from the median second difference.
    /// </summary>
    private static double Scatter(double[] series, int lag)
    {
        var differences = Enumerable
            .Range(0, series.Length - 2 * lag)
            .Select(i => Math.Abs(series[i] - 2 * series[i + lag] + series[i + 2 * lag]));
        return StandardNormal.SdPerMedianDeviation * differences.Median() / Math.Sqrt(SecondDifferenceVariance);
    }

    private double ThicknessAt(int index) => wall.Readings[index].Reading.ThicknessMm;

    /// <summary>A glitch stands out from the days before it and from the days after it, on the same side.</summary>
    private void FindGlitches(SurveyReadings day, double[] series, int position, double noiseMm)
    {
        const int Neighbours = 5;
        if (position == series.Length - 1)
        {
            return;
        }

        var after = series[(position + 1)..Math.Min(series.Length, position + 1 + Neighbours)].Median();
        var before = position == 0 ? after : series[Math.Max(0, position - Neighbours)..position].Median();
        var isHourly = day.Count >= FewestForMedian;
        var quartileGapMm = isHourly
            ? ThicknessAt(day.First + day.Count / 4) - ThicknessAt(day.First + 3 * day.Count / 4)
            : 0;
        var marginMm = GlitchSds * Math.Max(noiseMm * (isHourly ? 2 : 1), quartileGapMm);
        for (var index = isHourly ? day.First : day.Governing; index <= day.Governing; index++)
        {
            var standsOut =
                ThicknessAt(index) < Math.Min(before, after) - marginMm
                || ThicknessAt(index) > Math.Max(before, after) + marginMm;
            if (standsOut && wall.Readings[index].Status != ReadingStatus.Confirmed)
            {
                glitches.Add(index);
            }
        }
    }
}
