using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Assessment.Updating.RobustModel;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Codes;

namespace RbiPlatform.Assessment.Forecasting;

/// <summary>What a wall's readings say by themselves, with no model. The safeguards rest on this.</summary>
/// <param name="All">The readings that no engineer has excluded, held ones too, by date and from thick to thin.</param>
/// <param name="Counted">Those of them that the model does not hold out.</param>
internal sealed record MeasuredWall(IReadOnlyList<LastReading> All, IReadOnlyList<LastReading> Counted)
{
    public CodeRates? Rates { get; } = RatesOf(All);

    /// <summary>
    /// The thinnest of the last counted reading and of those that it rechecks, on the day of the first of them.
    /// </summary>
    public LastReading? LatestSurvey { get; } = LatestSurveyOf(Counted);

    public static MeasuredWall Of(ComponentPosterior component)
    {
        var all = new List<LastReading>(component.Readings.Count);
        var counted = new List<LastReading>(component.Readings.Count);
        foreach (var reading in component.Standing())
        {
            all.Add(new LastReading(reading.Date, reading.ThicknessMm));
            if (reading.Use == ReadingUse.Used)
            {
                counted.Add(all[^1]);
            }
        }

        return new MeasuredWall(all, counted);
    }

    public static MeasuredWall Of(WallLife wall)
    {
        LastReading[] all =
        [
            .. wall.Readings.Select(recorded => new LastReading(recorded.Reading.Date, recorded.Reading.ThicknessMm)),
        ];
        return new MeasuredWall(all, all);
    }

    /// <summary>The first reading of the latest survey that lies below the minimum, if any does.</summary>
    public LastReading? BelowMinimum(double minimumMm)
    {
        if (All is [.., var last] && last.ThicknessMm < minimumMm && !(LatestSurvey?.ThicknessMm < minimumMm))
        {
            return last;
        }

        var below = Counted.Where(reading => reading.Date >= LatestSurvey!.Date && reading.ThicknessMm < minimumMm);
        return below.OrderBy(reading => reading.Date).ThenBy(reading => reading.ThicknessMm).FirstOrDefault();
    }

    /// <summary>
    /// The day on which the code's remaining life ends. Neither a held reading nor a recheck may lengthen that
    /// life, so it is also worked out without them, and the earlier day counts.
    /// </summary>
    public DateOnly? LifeEnds(double minimumMm)
    {
        var fromAll = Rates?.RemainingLifeYears(minimumMm) is { } life
            ? Years.After(All[^1].Date, life)
            : (DateOnly?)null;
        if (LatestSurvey is not { } survey || survey == All[^1])
        {
            return fromAll;
        }

        var upToSurvey = RatesOf([.. All.Where(reading => reading.Date < survey.Date), survey]);
        var fromSurvey = upToSurvey?.RemainingLifeYears(minimumMm) is { } years
            ? Years.After(survey.Date, years)
            : (DateOnly?)null;
        return new[] { fromAll, fromSurvey }.Min();
    }

    /// <summary>
    /// Whether either of the code's rates starts from a held reading that is thicker than the latest survey.
    /// </summary>
    public bool HasRateFromHeldReading()
    {
        if (Counted.Count == All.Count || LatestSurvey is not { } survey)
        {
            return false;
        }

        LastReading?[] starts =
        [
            All.Last(reading => reading.Date == All[0].Date),
            All.LastOrDefault(reading => Years.Between(reading.Date, survey.Date) >= CodeRates.ShortestSpanYears),
        ];
        return starts.Any(start => start?.ThicknessMm > survey.ThicknessMm && !Counted.Contains(start));
    }

    /// <summary>The highest that the long-term rate has stood on that day or a later one, and at least 0.</summary>
    public double FastestLongTermRateSince(DateOnly day)
    {
        var first = All.LastOrDefault(reading => reading.Date == All[0].Date);
        return All.Where(reading => reading.Date >= day)
            .Select(reading => RatesOf([first!, reading])?.LongTerm ?? 0)
            .Append(0)
            .Max();
    }

    private static CodeRates? RatesOf(IReadOnlyList<LastReading> readings) =>
        CodeRates.From(
            readings.Select(reading => (Years.Between(readings[0].Date, reading.Date), reading.ThicknessMm))
        );

    private static LastReading? LatestSurveyOf(IReadOnlyList<LastReading> counted)
    {
        if (counted.Count == 0)
        {
            return null;
        }

        var survey = counted[^1];
        for (
            var i = counted.Count - 2;
            i >= 0 && counted[^1].Date.DayNumber - counted[i].Date.DayNumber <= WallSurveys.RecheckDays;
            i--
        )
        {
            survey = new LastReading(counted[i].Date, Math.Min(survey.ThicknessMm, counted[i].ThicknessMm));
        }

        return survey;
    }
}
