using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Assessment.Forecasting;

/// <summary>Asks a forecast about calendar dates, and for the dates on which probabilities are reached.</summary>
/// <param name="minimum">Without one, every probability and life is null.</param>
internal sealed class DatedForecast(IWallForecast forecast, MinimumWall? minimum)
{
    /// <summary>A longer life is given as none.</summary>
    private const double FurthestYears = 200;

    /// <summary>Searches run in log(years + this), on which a life's distribution is nearly normal and zero is in reach.</summary>
    private const double ShiftYears = 0.5;

    /// <summary>Where the first search starts. Each later one starts from the last answer.</summary>
    private const double FirstGuessYears = 15;

    /// <summary>The size of a search's first step, on that scale.</summary>
    private const double SearchSpread = 0.3;

    /// <summary>On that scale: about two days in ten years.</summary>
    private const double SearchTolerance = 5e-4;

    private readonly Func<double, double>? failure = minimum is { } wall ? forecast.FailureProbability(wall) : null;
    private double lastFoundYears = FirstGuessYears;

    public DateOnly Since => forecast.Since;

    public string? Caution => forecast.Caution;

    public static Band ToBand(Spread spread) =>
        new Band(spread.Mean, double.IsFinite(spread.Sd) ? spread.Sd : null, spread.P05, spread.P95);

    public Band Thickness(DateOnly on) => ToBand(forecast.Wall(YearsTo(on)));

    public Band Rate(DateOnly on) => ToBand(forecast.Rate(YearsTo(on)));

    public double? FailureProbability(DateOnly on) => failure?.Invoke(YearsTo(on));

    public double? AddedProbability(DateOnly from, DateOnly until) =>
        FailureProbability(until) - FailureProbability(from);

    public IReadOnlyList<DatedProbability> Outlook(IEnumerable<DateOnly> dates) =>
        failure is null ? [] : [.. dates.Select(date => new DatedProbability(date, failure(YearsTo(date))))];

    public RemainingLife? RemainingLife(DateOnly from)
    {
        double? Life(double probability) =>
            YearsToProbability(probability) is { } years ? Math.Max(0, years - Years.Between(Since, from)) : null;
        if (failure is null)
        {
            return null;
        }

        var longest = Life(0.95);
        var median = Life(0.5);
        return new RemainingLife(Life(0.05), median, longest);
    }

    /// <summary>The last day on which the failure probability is still below this, or the day of the last evidence.</summary>
    public DateOnly? DateOfProbability(double probability) =>
        YearsToProbability(probability) is { } years ? Years.After(Since, years) : null;

    private double? YearsToProbability(double probability)
    {
        if (failure is null)
        {
            return null;
        }

        static double YearsAt(double log) => Math.Max(0, Math.Exp(log) - ShiftYears);
        var now = Math.Log(ShiftYears);
        var furthest = Math.Log(FurthestYears + ShiftYears);
        var found = QuantileSearch.Find(
            log => failure(log <= now ? 0 : YearsAt(log)),
            probability,
            Math.Log(lastFoundYears + ShiftYears),
            SearchSpread,
            SearchTolerance,
            now,
            furthest
        );
        lastFoundYears = YearsAt(found);
        return found < furthest ? lastFoundYears : null;
    }

    private double YearsTo(DateOnly date) => Math.Max(0, Years.Between(Since, date));
}
