using System.Collections.Frozen;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Models.Robust;

namespace RbiPlatform.Assessment.Updating.RobustModel;

/// <summary>A survey, and the run of a wall's readings behind it.</summary>
/// <param name="Governing">The index of the reading that stands for it.</param>
internal readonly record struct SurveyReadings(Survey Survey, int First, int Count, int Governing);

/// <summary>
/// A wall's readings, gathered into surveys. Of one day's points the thinnest counts. A recheck joins the reading
/// that it confirms, so that it can neither dilute an alarm nor pass for a second year of evidence.
/// </summary>
/// <param name="Glitches">The indexes of a sensor's readings that those around them outvote.</param>
internal sealed record WallSurveys(WallLife Wall, IReadOnlyList<SurveyReadings> Surveys, IReadOnlySet<int> Glitches)
{
    /// <summary>A reading within this many days of another is a recheck of it.</summary>
    public const int RecheckDays = 30;

    /// <summary>An engineer's word all but rules out a wrong reading.</summary>
    private const double WrongIfConfirmed = 1e-12;

    public static WallSurveys Of(WallLife wall, MeasuringMethods methods)
    {
        var days = Days(wall, methods);
        var sensor = SensorSeries.Find(wall, days);
        var surveys = new List<SurveyReadings>(days.Count);
        for (var day = 0; day < days.Count; day++)
        {
            if (sensor?.BlockFrom(day) is { } block)
            {
                surveys.Add(block.Readings);
                day += block.Days - 1;
            }
            else if (surveys.Count > 0 && Joined(wall, surveys[^1], days[day], methods) is { } joined)
            {
                surveys[^1] = joined;
            }
            else
            {
                surveys.Add(days[day]);
            }
        }

        return new WallSurveys(wall, surveys, sensor?.Glitches ?? (IReadOnlySet<int>)FrozenSet<int>.Empty);
    }

    public WallRecord ToRecord() =>
        new(Wall.Origin.DayNumber, Wall.HasStart ? Wall.NominalMm : null, [.. Surveys.Select(WithRun)])
        {
            Omissions = Wall.Runs is { } runs ? [.. runs.Omissions.Select(run => run.LookAt(runs.SoundMm))] : [],
            NewSince = Wall.Runs?.NewSince?.LookAt(Wall.Runs.SoundMm),
        };

    public static bool IsConfirmed(in Survey survey) => survey.WrongChance <= WrongIfConfirmed;

    /// <summary>A listed feature is deepened by its run's bias, and the doubt about that is added to its error.</summary>
    private Survey WithRun(SurveyReadings one)
    {
        var reading = Wall.Readings[one.Governing].Reading;
        if (Wall.Runs?.RunOf(reading) is not { } run)
        {
            return one.Survey;
        }

        var soundMm = reading.Flaw!.WallMm;
        return one.Survey with
        {
            ThicknessMm = one.Survey.ThicknessMm - run.Shortfall * soundMm,
            OffsetVariance = Math.Pow(run.BiasSd * soundMm, 2),
            Run = run.LookAt(soundMm),
        };
    }

    /// <summary>The readings run from thick to thin within a day, so a day's last one governs.</summary>
    private static List<SurveyReadings> Days(WallLife wall, MeasuringMethods methods)
    {
        var days = new List<SurveyReadings>();
        var first = 0;
        for (var index = 0; index < wall.Readings.Count; index++)
        {
            var (reading, status) = wall.Readings[index];
            if (index + 1 < wall.Readings.Count && wall.Readings[index + 1].Reading.Date == reading.Date)
            {
                continue;
            }

            var survey = new Survey(reading.Date.DayNumber, reading.ThicknessMm, methods.IndexOf(reading), reading.SdMm)
            {
                WrongChance = status == ReadingStatus.Confirmed ? WrongIfConfirmed : Chances.WrongReading,
            };
            days.Add(new SurveyReadings(survey, first, index + 1 - first, index));
            first = index + 1;
        }

        return days;
    }

    /// <summary>
    /// Null unless the day is a recheck that is thinner or agrees. One that is much thicker must stand against it.
    /// </summary>
    private static SurveyReadings? Joined(
        WallLife wall,
        SurveyReadings earlier,
        SurveyReadings day,
        MeasuringMethods methods
    )
    {
        if (earlier.Survey.IsSensor || day.Survey.Day - earlier.Survey.Day > RecheckDays)
        {
            return null;
        }

        var earlierSd = methods.ExpectedSdMm(wall.Readings[earlier.Governing].Reading);
        var laterSd = methods.ExpectedSdMm(wall.Readings[day.Governing].Reading);
        var toleranceMm = 2 * double.Hypot(earlierSd, laterSd);
        var riseMm = day.Survey.ThicknessMm - earlier.Survey.ThicknessMm;

        // A hand reading that proves up a pig's call is new evidence, and not a second look of the same kind.
        var isAnotherKind = Math.Max(earlierSd, laterSd) > 2 * Math.Min(earlierSd, laterSd);
        if (riseMm > toleranceMm || isAnotherKind)
        {
            return null;
        }

        var thinner = riseMm < 0 ? day : earlier;
        var survey = thinner.Survey with { Day = earlier.Survey.Day };
        if (riseMm >= -toleranceMm)
        {
            var wrongChance = Math.Min(earlier.Survey.WrongChance, day.Survey.WrongChance);
            survey = survey with { WrongChance = Math.Min(wrongChance, Chances.WrongTwice) };
        }

        return new SurveyReadings(survey, earlier.First, earlier.Count + day.Count, thinner.Governing);
    }
}
