using RbiPlatform.Assessment.Updating.RobustModel;
using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Assessment.Updating;

/// <summary>Two beliefs about one wall, of which the thinner counts on each day.</summary>
/// <param name="Other">That of the circuit's own model.</param>
internal sealed record ThinnerBelief(RobustBelief Robust, WallBelief Other) : WallBelief
{
    protected override IWallForecast OwnForecast() => new ThinnestForecast([Robust, Other.Forecast()]);
}

/// <summary>On each day, the thinnest of several forecasts.</summary>
internal sealed class ThinnestForecast(IWallForecast[] forecasts) : IWallForecast
{
    public DateOnly Since { get; } = forecasts.Min(forecast => forecast.Since);

    public Spread Wall(double years) => forecasts.Select(one => one.Wall(YearsOf(one, years))).MinBy(wall => wall.Mean);

    public Spread Rate(double years) => forecasts.Select(one => one.Rate(YearsOf(one, years))).MaxBy(rate => rate.Mean);

    public Func<double, double> FailureProbability(MinimumWall minimum)
    {
        var curves = Array.ConvertAll(forecasts, one => (Forecast: one, At: one.FailureProbability(minimum)));
        return years => curves.Max(curve => curve.At(YearsOf(curve.Forecast, years)));
    }

    private double YearsOf(IWallForecast forecast, double years) =>
        Math.Max(0, years - Years.Between(Since, forecast.Since));
}
