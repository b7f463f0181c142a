using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Handovers;
using RbiPlatform.Models.Numerics;
using RbiPlatform.Models.Renewal;

namespace RbiPlatform.History.Results;

/// <summary>Between a forecast as the models hold it, and as it is handed over.</summary>
internal static class ForecastMapping
{
    public static ForecastHandover Write(CircuitForecast circuit) =>
        new(
            circuit.AsOf,
            PosteriorMapping.WriteSettings(circuit.Settings),
            circuit.Summary,
            [.. circuit.Components.Select(Write)]
        );

    public static CircuitForecast Read(ForecastHandover circuit) =>
        new(
            circuit.AsOf,
            PosteriorMapping.ReadSettings(circuit.Settings),
            circuit.Summary,
            [.. circuit.Components.Select(Read)]
        );

    private static ComponentForecastHandover Write(ComponentForecast component)
    {
        var minimum = component.DeferredMinimum ?? component.Renewal?.Minimum;
        return new ComponentForecastHandover(component.Figures)
        {
            LastSeen = component.LastSeen,
            Inferred = component.Inferred,
            Maximum = component.Maximum is { } maximum
                ? new MaximumIntervalHandover(maximum.Years, maximum.Source)
                : null,
            LimitReached = component.LimitReached,
            Safeguards = component.Safeguards is { } safeguards ? Write(safeguards) : null,
            Renewal = component.Renewal is { } renewal ? Write(renewal) : null,
            Deferral = component.Deferral,
            Belief = BeliefMapping.Write(component.DeferredBelief ?? component.Renewal?.Belief),
            Minimum = minimum is { } wall ? new MinimumHandover(wall.MedianMm, wall.LogSd, wall.FloorMm) : null,
        };
    }

    private static ComponentForecast Read(ComponentForecastHandover component)
    {
        var belief = BeliefMapping.Read(component.Belief);
        MinimumWall? minimum = component.Minimum is { } wall
            ? new MinimumWall(wall.MedianMm, wall.LogSd, wall.FloorMm)
            : null;
        return new ComponentForecast(component.Figures)
        {
            LastSeen = component.LastSeen,
            Inferred = component.Inferred,
            Maximum = component.Maximum is { } maximum ? new MaximumInterval(maximum.Years, maximum.Source) : null,
            LimitReached = component.LimitReached,
            Safeguards = component.Safeguards is { } safeguards ? Read(safeguards) : null,
            Renewal = component.Renewal is { } renewal ? Read(renewal, belief!, minimum!.Value) : null,
            Deferral = component.Deferral,
            DeferredBelief = component.Deferral is null ? null : belief,
            DeferredMinimum = component.Deferral is null ? null : minimum,
        };
    }

    private static RenewalHandover Write(RenewalBasis renewal)
    {
        var (inspection, replacement, failure) = renewal.Costs;
        return new RenewalHandover(
            renewal.Installed,
            renewal.NominalMm,
            renewal.AllowanceMm,
            inspection,
            replacement,
            failure
        );
    }

    private static RenewalBasis Read(RenewalHandover renewal, WallBelief belief, MinimumWall minimum)
    {
        var costs = new RenewalCosts(renewal.InspectionCost, renewal.ReplacementCost, renewal.FailureCost);
        return new RenewalBasis(belief, renewal.Installed, renewal.NominalMm, renewal.AllowanceMm, minimum, costs);
    }

    private static SafeguardsHandover Write(SafeguardBasis basis) =>
        new(
            basis.ProbabilityLimit,
            basis.BelowMinimum,
            basis.LifeEnds,
            basis.EstimateEnds,
            basis.VouchedUntil,
            basis.UnsettledDue
        )
        {
            FieldLimits = basis.FieldLimits.Count == 0 ? null : basis.FieldLimits,
        };

    private static SafeguardBasis Read(SafeguardsHandover basis) =>
        new(basis.ProbabilityLimit)
        {
            BelowMinimum = basis.BelowMinimum,
            LifeEnds = basis.LifeEnds,
            EstimateEnds = basis.EstimateEnds,
            VouchedUntil = basis.VouchedUntil,
            UnsettledDue = basis.UnsettledDue,
            FieldLimits = basis.FieldLimits ?? [],
        };
}
