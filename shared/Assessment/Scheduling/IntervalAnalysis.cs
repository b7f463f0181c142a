using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Assessment.Updating.GammaModel;
using RbiPlatform.Assessment.Updating.RobustModel;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.GammaProcess;
using RbiPlatform.Models.Numerics;
using RbiPlatform.Models.Renewal;
using RbiPlatform.Models.Robust;

namespace RbiPlatform.Assessment.Scheduling;

/// <summary>The decision model of Kallen and van Noortwijk, for one component.</summary>
internal static class IntervalAnalysis
{
    /// <summary>What the cost curve needs, or else what is missing.</summary>
    public static (RenewalBasis? Basis, string? Missing) Basis(
        ComponentPosterior component,
        WallLimits limits,
        CircuitSettings settings
    )
    {
        var details = component.Details;
        var costs = settings.Costs;
        if (
            (
                details.InspectionCost ?? costs.Inspection,
                details.ReplacementCost ?? costs.Replacement,
                details.FailureCost ?? costs.Failure
            )
            is not
            ({ } inspection, { } replacement, { } failure)
        )
        {
            return (
                null,
                "the costs of inspection, replacement and failure, in the register or under \"costs\" in the settings"
            );
        }

        if (
            component
            is not {
                Installed: { } installed,
                NominalMm: { } nominal,
                Details.CorrosionAllowanceMm: > 0 and { } allowance
            }
        )
        {
            return (null, "installed, nominal_mm and a corrosion_allowance_mm above zero in the register");
        }

        if (limits.Failure is not { } minimum || minimum.StatedMm >= nominal)
        {
            return (null, "a minimum wall below the nominal one, or the design data to derive it");
        }

        return OwnModel(component.Belief) is { } belief
            ? (
                new RenewalBasis(
                    belief,
                    installed,
                    nominal,
                    allowance,
                    minimum,
                    new RenewalCosts(inspection, replacement, failure)
                ),
                null
            )
            : (null, "the robust or the gamma model; use 'rbi design' for a correlated circuit");
    }

    public static CostCurve Curve(RenewalBasis basis, CostCurves curves)
    {
        var margins = basis
            .Minimum.Nodes(step: 1, reach: 4)
            .Select(node => (Math.Max(basis.NominalMm - node.Mm, 1e-3), node.Weight));
        var (rates, cov) = basis.Belief switch
        {
            GammaBelief gamma => (gamma.Posterior().RateMixture(), gamma.Wall.Cov),
            _ => RatesOf((RobustBelief)basis.Belief),
        };
        return curves.Expected(rates, cov, basis.AllowanceMm, margins, basis.Costs);
    }

    /// <exception cref="RefusedException">The component lacks something that the curve needs.</exception>
    public static IntervalStudy Study(ComponentPosterior component, CircuitSettings settings) =>
        Study(component, WallLimits.For(component, settings), settings);

    /// <exception cref="RefusedException">An input is missing.</exception>
    public static IntervalStudy Study(ComponentPosterior component, WallLimits limits, CircuitSettings settings)
    {
        // In the paper's model the allowance calls for a replacement, and a failure is a burst.
        if (limits is { Source: MinimumSources.Allowance, Burst: { } burst } && burst.MedianMm < limits.CodeMm)
        {
            limits = limits with { Failure = burst };
        }

        var (basis, missing) = Basis(component, limits, settings);
        if (basis is null)
        {
            throw new RefusedException($"The cost-optimal interval of '{component.Details.Id}' needs {missing}.");
        }

        var curve = Curve(basis, new CostCurves());
        var (from, to) = curve.FlatRange;
        return new IntervalStudy(
            component.Details.Id,
            curve.OptimalYears,
            new IntervalRange(from, to),
            Years.After(basis.Installed, curve.OptimalYears),
            [.. curve.CostPerYear.Select((cost, i) => new IntervalCost(i + 1, cost))]
        )
        {
            AllowanceMm = basis.AllowanceMm,
            MarginMm = basis.NominalMm - basis.Minimum.StatedMm,
            Rates = CompareRates(component),
        };
    }

    /// <summary>Null for the correlated model.</summary>
    public static RateComparison? CompareRates(ComponentPosterior component) =>
        OwnModel(component.Belief) switch
        {
            GammaBelief gamma => CompareRates(gamma.Wall, gamma.Posterior().Rate(), gamma.RateEstimate),
            RobustBelief robust when AsGammaWall(robust, component) is { } wall => CompareRates(
                wall,
                robust.Rate(0),
                component.Details.RateEstimateMmPerYear is > 0 and var estimate ? estimate : robust.Prior.Median
            ),
            _ => null,
        };

    /// <summary>The belief, if it is of a wall on its own.</summary>
    private static WallBelief? OwnModel(WallBelief? belief) =>
        belief switch
        {
            GammaBelief or RobustBelief => belief,
            ThinnerBelief { Other: GammaBelief gamma } => gamma,
            _ => null,
        };

    private static ((double Weight, RatePrior Rate)[] Rates, double Cov) RatesOf(RobustBelief belief)
    {
        var rate = belief.Rate(0);
        return ([(1, RatePrior.WithMoments(Math.Max(rate.Mean, 1e-3), rate.Sd))], belief.Mixture.ProcessNoise.Cov);
    }

    /// <summary>
    /// The paper's wall with the same prior and the readings that count, for the alternatives that it discusses.
    /// </summary>
    private static GammaWall? AsGammaWall(RobustBelief belief, ComponentPosterior component)
    {
        if (component is not { Installed: { } installed, NominalMm: { } nominal })
        {
            return null;
        }

        var readings = component
            .Readings.Where(reading => reading.Use == ReadingUse.Used && reading.Date > installed)
            .Select(reading => new WallReading(
                Years.Between(installed, reading.Date),
                reading.ThicknessMm,
                reading.SdMm
            ));
        var prior = RatePrior.WithMedian(RatePrior.ShapeFor(belief.Prior.LogSd), belief.Prior.Median);
        return new GammaWall(
            belief.Mixture.ProcessNoise.Cov,
            prior,
            nominal,
            Hyperparameters.StartSpread * nominal,
            [.. readings]
        );
    }

    private static RateComparison CompareRates(GammaWall wall, Spread posterior, double estimate)
    {
        var discrete = DiscreteApiPrior
            .Update(wall, estimate)
            .Select(state => new DiscreteRate(state.Rate, state.Prior, state.Posterior));
        return new RateComparison(
            DatedForecast.ToBand(wall.Rate.Summary()),
            DatedForecast.ToBand(posterior),
            DatedForecast.ToBand(PerfectReadings(wall).Summary()),
            [.. discrete]
        );
    }

    private static RatePrior PerfectReadings(GammaWall wall) =>
        wall.Readings is [.., var last]
            ? wall.Rate.AfterPerfectReading(last.Years, wall.StartMm - last.ThicknessMm, wall.Cov)
            : wall.Rate;
}
