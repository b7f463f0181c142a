using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Equipment;

/// <summary>Gives each wall that names its equipment its chance of leaking, from the as-of date to the horizon.</summary>
internal static class WallLeaks
{
    /// <summary>With the default horizon, one for each year.</summary>
    private const int Steps = 5;

    /// <summary>A wall that is this sure to be through already has nothing left to condition on.</summary>
    private const double LeastSurvival = 1e-6;

    /// <param name="circuit">The posterior that gave the forecast.</param>
    public static CircuitForecast Add(CircuitForecast forecast, CircuitPosterior circuit)
    {
        ComponentForecast WithLeak((ComponentForecast Forecast, ComponentPosterior Posterior) wall)
        {
            if (wall.Forecast.Figures is not { Place.Equipment: not null, Horizon: { } horizon } figures)
            {
                return wall.Forecast;
            }

            var leak = Of(
                wall.Posterior.Belief!.Forecast(),
                WallLimits.For(wall.Posterior, circuit.Settings),
                circuit.AsOf,
                horizon.Date
            );
            return wall.Forecast with { Figures = figures with { Leak = leak } };
        }

        return forecast with
        {
            Components = InParallel.Map([.. forecast.Components.Zip(circuit.Components)], WithLeak),
        };
    }

    private static WallLeak? Of(IWallForecast wall, WallLimits limits, DateOnly asOf, DateOnly horizon)
    {
        if ((limits.Burst ?? limits.Failure) is not { } limit)
        {
            return null;
        }

        var failure = wall.FailureProbability(limit);
        var start = Math.Max(0, Years.Between(wall.Since, asOf));
        var step = Years.Between(asOf, horizon) / Steps;

        // A year's end is the next one's start wherever the steps are about a year long.
        var isYearly = Math.Abs(step - 1) < 0.01;
        var chances = new double[Steps + 1];
        var atEnd = failure(start);
        for (var index = 0; index <= Steps; index++)
        {
            var years = start + index * (isYearly ? 1 : step);
            var atStart = isYearly || index == 0 ? atEnd : failure(years);
            atEnd = failure(years + 1);
            chances[index] = 1 - atStart < LeastSurvival ? 1 : Math.Clamp((atEnd - atStart) / (1 - atStart), 0, 1);
        }

        return new WallLeak(limits.Burst is not null, chances);
    }
}
