namespace RbiPlatform.Models.Codes;

/// <summary>The corrosion rates of API 570 and API 510, in mm a year. Wall loss is positive.</summary>
/// <param name="LongTerm">From the first reading to the last.</param>
/// <param name="ShortTerm">To the last reading, from the latest that is at least 180 days older.</param>
internal sealed record CodeRates(double LongTerm, double ShortTerm, double LastWallMm)
{
    /// <summary>Over a shorter span, a rate is mostly reading error.</summary>
    public const double ShortestSpanYears = 179.5 / JulianYear.Days;

    /// <summary>With less life than this, the interval may be the whole life, and not only half.</summary>
    private const double ShortLifeYears = 4;

    /// <summary>The longest such interval.</summary>
    private const double ShortLifeIntervalYears = 2;

    /// <summary>The longest interval for class 1 piping.</summary>
    private const double Class1IntervalYears = 5;

    /// <summary>The longest for other piping, and for vessels.</summary>
    private const double OtherIntervalYears = 10;

    public double Governing => Math.Max(LongTerm, ShortTerm);

    /// <summary>Null unless the readings cover the shortest span. Of several readings on one day, the thinnest counts.</summary>
    public static CodeRates? From(
        IEnumerable<(double Years, double ThicknessMm)> readings,
        double shortestSpanYears = ShortestSpanYears
    )
    {
        var days = readings
            .GroupBy(r => r.Years, (years, same) => (Years: years, Mm: same.Min(r => r.ThicknessMm)))
            .OrderBy(day => day.Years)
            .ToList();
        double Since(Index earlier) => (days[earlier].Mm - days[^1].Mm) / (days[^1].Years - days[earlier].Years);
        var previous = days.FindLastIndex(day =>
            days[^1].Years > day.Years && days[^1].Years - day.Years >= shortestSpanYears
        );
        return previous < 0 ? null : new CodeRates(Since(0), Since(previous), days[^1].Mm);
    }

    /// <summary>Years from the last reading. Null if the readings show no loss, and so no finite life.</summary>
    public double? RemainingLifeYears(double minimumMm)
    {
        if (LastWallMm <= minimumMm)
        {
            return 0;
        }

        if (Governing > 0)
        {
            return (LastWallMm - minimumMm) / Governing;
        }

        return null;
    }

    /// <summary>The half-life rule.</summary>
    public static double IntervalYears(double? remainingLifeYears, double maximumYears) =>
        Math.Min(
            maximumYears,
            remainingLifeYears switch
            {
                null => maximumYears,
                < ShortLifeYears => Math.Min(remainingLifeYears.Value, ShortLifeIntervalYears),
                _ => remainingLifeYears.Value / 2,
            }
        );

    public static double MaximumIntervalYears(int? pipingClass) =>
        pipingClass == 1 ? Class1IntervalYears : OtherIntervalYears;
}
