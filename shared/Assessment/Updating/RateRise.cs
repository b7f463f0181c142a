using RbiPlatform.Assessment.Settings;
using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Assessment.Updating;

/// <summary>From a day on, walls corrode this many times as fast. A forecast takes it as time that runs faster.</summary>
internal sealed record RateRise(DateOnly Date, double Factor)
{
    /// <summary>
    /// Null if the settings state none, or its day has come and the model has it already. The correlated model never has. A fall that has not
    /// yet come earns no credit.
    /// </summary>
    public static RateRise? StatedIn(CircuitSettings settings, DateOnly asOf) =>
        settings.Gamma is { RateChangeDate: { } date, RateChangeFactor: > 1 and var factor }
        && (date > asOf || settings.Model == ModelNames.Dlm)
            ? new RateRise(date, factor)
            : null;

    public IWallForecast Hasten(IWallForecast forecast) =>
        new Hastened(forecast, Math.Max(0, Years.Between(forecast.Since, Date)), Factor);

    private sealed class Hastened(IWallForecast steady, double fromYears, double factor) : IWallForecast
    {
        public DateOnly Since => steady.Since;

        public string? Caution => steady.Caution;

        public Spread Wall(double years) => steady.Wall(SteadyYears(years));

        public Spread Rate(double years)
        {
            var rate = steady.Rate(SteadyYears(years));
            return years < fromYears
                ? rate
                : new Spread(factor * rate.Mean, factor * rate.Sd, factor * rate.P05, factor * rate.P95);
        }

        public Func<double, double> FailureProbability(MinimumWall minimum)
        {
            var failure = steady.FailureProbability(minimum);
            return years => failure(SteadyYears(years));
        }

        private double SteadyYears(double years) => years + (factor - 1) * Math.Max(0, years - fromYears);
    }
}
