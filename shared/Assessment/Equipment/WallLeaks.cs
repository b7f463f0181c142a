using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Equipment;

/// <summary>Gives each wall that names its equipment its chance of leaking, and every wall its costs.</summary>
internal static class WallLeaks
{
    /// <summary>With the default horizon, one for each year.</summary>
    private const int Steps = 5;

    /// <summary>A wall that has more likely leaked than not is judged by that chance, where it is the greater.</summary>
    private const double Likely = 0.5;

    /// <summary>A hundred such walls add less than a thirtieth to the least that any equipment has.</summary>
    private const double Negligible = 1e-9;

    /// <param name="circuit">The posterior that gave the forecast.</param>
    public static CircuitForecast Add(CircuitForecast forecast, CircuitPosterior circuit)
    {
        ComponentForecast WithLeak((ComponentForecast Forecast, ComponentPosterior Posterior) wall)
        {
            var figures = wall.Forecast.Figures with
            {
                Costs = CostsOf(wall.Posterior.Details, circuit.Settings.Costs),
            };
            if (figures is { Place.Equipment: not null, Horizon: { } horizon })
            {
                var limits = WallLimits.For(wall.Posterior, circuit.Settings);
                figures = figures with
                {
                    Leak = Of(wall.Posterior.Belief!.Forecast(), limits, circuit.AsOf, horizon.Date),
                    LostMm = LostMm(wall.Posterior, figures),
                };
            }

            return wall.Forecast with
            {
                Figures = figures,
            };
        }

        return forecast with
        {
            Components = InParallel.Map([.. forecast.Components.Zip(circuit.Components)], WithLeak),
        };
    }

    private static WallCosts? CostsOf(ComponentDetails wall, CostSettings usual) =>
        new WallCosts(wall.InspectionCost ?? usual.Inspection, wall.ReplacementCost ?? usual.Replacement)
            is not
                (null, null)
                and var costs
            ? costs
            : null;

    /// <summary>Without a nominal wall, the thickest reading is where it began.</summary>
    private static double? LostMm(ComponentPosterior wall, ComponentAssessment figures) =>
        (wall.NominalMm ?? wall.OfPresentWall().Max(reading => (double?)reading.ThicknessMm))
            - figures.ThicknessMm?.Mean
            is { } lost
            ? Math.Max(0, lost)
            : null;

    private static WallLeak? Of(IWallForecast wall, WallLimits limits, DateOnly asOf, DateOnly horizon)
    {
        if ((limits.Burst ?? limits.Failure) is not { } limit)
        {
            return null;
        }

        var failure = wall.FailureProbability(limit);
        var start = Math.Max(0, Years.Between(wall.Since, asOf));
        var step = Years.Between(asOf, horizon) / Steps;

        // Most walls are far from their burst wall, and one bound then serves for every year.
        var bound = failure(start + Steps * step + 1);
        if (bound < Negligible)
        {
            return new WallLeak(limits.Burst is not null, [.. Enumerable.Repeat(bound, Steps + 1)]);
        }

        // A year's end is the next one's start wherever the steps are about a year long.
        var isYearly = Math.Abs(step - 1) < 0.01;
        var chances = new double[Steps + 1];
        var atEnd = failure(start);
        for (var index = 0; index <= Steps; index++)
        {
            var years = start + index * (isYearly ? 1 : step);
            var atStart = isYearly || index == 0 ? atEnd : failure(years);
            atEnd = failure(years + 1);
            var ifSound = atStart < 1 ? Math.Clamp((atEnd - atStart) / (1 - atStart), 0, 1) : 1;

            // Waiting never makes a wall look better.
            chances[index] = Math.Max(
                Math.Max(ifSound, atStart > Likely ? atStart : 0),
                index == 0 ? 0 : chances[index - 1]
            );
        }

        return new WallLeak(limits.Burst is not null, chances);
    }
}
