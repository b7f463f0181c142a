using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Assessment.Updating.GammaModel;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.GammaProcess;
using RbiPlatform.Models.Renewal;

namespace RbiPlatform.Assessment.Scheduling;

/// <summary>The decision model of Kallen and van Noortwijk, for one component.</summary>
internal static class IntervalAnalysis
{
    /// <summary>What the cost curve needs, or else what is missing.</summary>
    public static (RenewalBasis? Basis, string? Missing) Basis(ComponentPosterior component, CircuitSettings settings)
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

        if (WallLimits.For(component, settings).Failure is not { } minimum || minimum.StatedMm >= nominal)
        {
            return (null, "a minimum wall below the nominal one, or the design data to derive it");
        }

        return component.Belief is GammaBelief belief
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
            : (null, "the gamma model; use 'rbi design' for a correlated circuit");
    }

    public static CostCurve Curve(RenewalBasis basis, CostCurves curves)
    {
        var margins = basis
            .Minimum.Nodes(step: 1, reach: 4)
            .Select(node => (Math.Max(basis.NominalMm - node.Mm, 1e-3), node.Weight));
        return curves.Expected(
            basis.Belief.Posterior(),
            basis.Belief.Wall.Cov,
            basis.AllowanceMm,
            margins,
            basis.Costs
        );
    }

    /// <exception cref="RefusedException">The component lacks something that the curve needs.</exception>
    public static IntervalStudy Study(ComponentPosterior component, CircuitSettings settings)
    {
        var (basis, missing) = Basis(component, settings);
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
            Rates = CompareRates(basis.Belief),
        };
    }

    public static RateComparison CompareRates(GammaBelief belief) =>
        new RateComparison(
            DatedForecast.ToBand(belief.Wall.Rate.Summary()),
            DatedForecast.ToBand(belief.Posterior().Rate()),
            DatedForecast.ToBand(PerfectReadings(belief.Wall).Summary()),
            [
                .. DiscreteApiPrior
                    .Update(belief.Wall, belief.RateEstimate)
                    .Select(state => new DiscreteRate(state.Rate, state.Prior, state.Posterior)),
            ]
        );

    private static RatePrior PerfectReadings(GammaWall wall) =>
        wall.Readings is [.., var last]
            ? wall.Rate.AfterPerfectReading(last.Years, wall.StartMm - last.ThicknessMm, wall.Cov)
            : wall.Rate;
}
