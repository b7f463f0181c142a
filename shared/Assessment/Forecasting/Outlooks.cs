using MathNet.Numerics.Distributions;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Assessment.Updating.GammaModel;
using RbiPlatform.Assessment.Updating.RobustModel;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Forecasting;

/// <summary>Traces one component's curves. They are too many figures to keep for every component, so they are made on demand.</summary>
internal static class Outlooks
{
    private const int Points = 40;

    public static ComponentOutlook Of(
        ComponentPosterior component,
        CircuitSettings settings,
        WallLimits limits,
        ComponentAssessment figures
    )
    {
        var outlook = new ComponentOutlook(component.Details.Id, component.Readings, [])
        {
            Installed = component.Installed,
            NominalMm = component.NominalMm,
        };
        if (component.Belief is null || figures.RateMmPerYear is not { } rate || figures.Horizon is not { } horizon)
        {
            return outlook;
        }

        var wall = new DatedForecast(component.Belief.Forecast(), limits.Failure);
        var ahead = Math.Clamp(1.1 * (figures.RemainingLifeYears?.Median ?? 25), 1, 25);
        var end = Math.Max(
            Math.Max(horizon.Date.DayNumber, figures.NextInspection?.Date.DayNumber ?? 0) + 180,
            Years.After(figures.AsOf, ahead).DayNumber
        );

        // The band opens fastest just after the last reading, so the points crowd there.
        var dates = Enumerable
            .Range(0, Points + 1)
            .Select(i => wall.Since.AddDays((int)((end - wall.Since.DayNumber) * Math.Pow((double)i / Points, 1.5))));
        var (basis, missing) = IntervalAnalysis.Basis(component, limits, settings);
        return outlook with
        {
            Forecast =
            [
                .. dates
                    .Distinct()
                    .Select(date => new ForecastPoint(date, wall.Thickness(date), wall.FailureProbability(date))),
            ],
            RateDensities = component.Belief switch
            {
                GammaBelief gamma => GammaDensities(gamma, rate),
                RobustBelief robust => RobustDensities(robust, rate, figures.AsOf),
                _ => NormalDensities(rate),
            },
            Rates = IntervalAnalysis.CompareRates(component),
            Interval = basis is null ? null : IntervalAnalysis.Study(component, limits, settings),
            IntervalNeeds = missing,
        };
    }

    private static RateDensity[] GammaDensities(GammaBelief belief, Band rate)
    {
        var prior = belief.Wall.Rate;
        var posterior = belief.Posterior().RateMixture();
        var highest = Math.Max(1.6 * rate.P95, 2 * prior.Typical);
        double PosteriorDensity(double at) => posterior.Sum(part => part.Weight * part.Rate.Density(at));
        return [.. Steps(0, highest).Select(at => new RateDensity(at, prior.Density(at), PosteriorDensity(at)))];
    }

    private static RateDensity[] RobustDensities(RobustBelief belief, Band rate, DateOnly asOf)
    {
        var years = Math.Max(0, Years.Between(belief.Since, asOf));
        var posterior = belief.Mixture.Rate(years);
        var prior = belief.Prior with
        {
            Median = belief.Prior.Median * belief.Mixture.Pace.At(belief.Mixture.AgeYears + years),
        };
        var rates = Steps(0, Math.Max(1.6 * rate.P95, 2 * prior.Median));
        return [.. rates.Select(at => new RateDensity(at, prior.Density(at), posterior.Density(at)))];
    }

    private static RateDensity[] NormalDensities(Band rate)
    {
        if (rate.Sd is not (> 0 and { } sd))
        {
            return [];
        }

        var rates = Steps(rate.Mean - 4 * sd, rate.Mean + 4 * sd);
        return [.. rates.Select(at => new RateDensity(at, null, Normal.PDF(rate.Mean, sd, at)))];
    }

    private static IEnumerable<double> Steps(double from, double to) =>
        Enumerable.Range(0, 121).Select(i => from + (to - from) * i / 120);
}
