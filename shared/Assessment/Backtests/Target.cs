using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Histories.PigRuns;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Validation;
using RbiPlatform.Models.Codes;

namespace RbiPlatform.Assessment.Backtests;

/// <summary>A day's thinnest reading that every method can forecast, because its wall already had a measured rate.</summary>
/// <param name="Previous">The last earlier day on which the wall was read.</param>
internal sealed record Target(string Component, Reading Reading, DateOnly Previous, CodeRates Rates)
{
    /// <summary>A rate from the nominal wall forecasts at most this many times the wall's age ahead.</summary>
    private const double LongestExtrapolation = 10;

    /// <summary>The pig run that listed the reading, if one did.</summary>
    public PigRun? Run { get; init; }

    public static IEnumerable<Target> In(ComponentLife life)
    {
        foreach (var wall in life.Walls)
        {
            var earlier = new List<(double Years, double ThicknessMm)>();
            DateOnly? previous = null;
            foreach (var day in wall.Readings.GroupBy(recorded => recorded.Reading.Date, recorded => recorded.Reading))
            {
                if (
                    previous is { } last
                    && (RatesOf(earlier) ?? FromNominal(wall, last, day.Key, earlier)) is { } rates
                )
                {
                    yield return new Target(life.Details.Id, day.Last(), last, rates)
                    {
                        Run = wall.Runs?.RunOf(day.Last()),
                    };
                }

                earlier.AddRange(day.Select(reading => (YearsOf(day.Key), reading.ThicknessMm)));
                previous = day.Key;
            }
        }
    }

    /// <summary>The straight line from the previous reading.</summary>
    public MethodForecast At(double rateMmPerYear)
    {
        var expected = Rates.LastWallMm - rateMmPerYear * Years.Between(Previous, Reading.Date);
        return new MethodForecast(expected, Math.Abs(expected - Reading.ThicknessMm));
    }

    /// <summary>A wall that was read on one day only has a rate from its nominal thickness, unless that is too short a base for the step ahead.</summary>
    private static CodeRates? FromNominal(
        WallLife wall,
        DateOnly read,
        DateOnly next,
        List<(double Years, double ThicknessMm)> readings
    ) =>
        wall is { Installed: { } installed, NominalMm: { } nominal }
        && Years.Between(installed, read) >= Years.Between(read, next) / LongestExtrapolation
            ? RatesOf([(YearsOf(installed), nominal), .. readings])
            : null;

    /// <summary>Readings that lie too close for the code's rates still give a straight line to compare with.</summary>
    private static CodeRates? RatesOf(List<(double Years, double ThicknessMm)> readings) =>
        CodeRates.From(readings) ?? CodeRates.From(readings, shortestSpanYears: 0);

    private static double YearsOf(DateOnly date) => date.DayNumber / Years.Days;
}
