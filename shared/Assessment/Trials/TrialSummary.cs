using RbiPlatform.Contracts.Validation;

namespace RbiPlatform.Assessment.Trials;

/// <summary>Turns the runs of one plant into figures with confidence intervals.</summary>
/// <param name="runs">For each policy, one for each circuit.</param>
internal sealed class TrialSummary(
    TrialTerms terms,
    IReadOnlyDictionary<InspectionPolicy, CircuitRun[]> runs,
    Resampler resampler
)
{
    /// <param name="code">The runs of the half-life rule with the class maximum.</param>
    public PlantTrial Of(TrialPlant plant, bool classMaximum, CircuitRun[] code) =>
        new PlantTrial(
            plant.Id,
            plant.Description,
            classMaximum,
            [.. InspectionPolicy.Sweep.Select(Outcome)],
            resampler.Of(circuits => ReadingsRatio(runs[InspectionPolicy.Code], circuits)),
            resampler.Of(circuits => ReadingsRatio(code, circuits)),
            ShareOfBands(run => run.Bands - run.WallsBelowBand - run.WallsAboveBand),
            ShareOfBands(run => run.WallsBelowBand)
        );

    private PolicyOutcome Outcome(InspectionPolicy policy)
    {
        Estimate Mean(Func<CircuitRun, double> count) =>
            resampler.Of(circuits => PerComponent(runs[policy], circuits, count));
        return new PolicyOutcome(
            policy.Id,
            policy.Dial,
            Mean(run => run.Readings),
            Mean(run => run.Replacements),
            Mean(run => run.YearsBelowMinimum),
            Mean(Cost)
        );
    }

    private double Cost(CircuitRun run) =>
        run.Readings * terms.ReadingCost
        + run.Replacements * terms.ReplacementCost
        + run.YearsBelowMinimum * terms.YearBelowMinimumCost;

    private double ReadingsRatio(CircuitRun[] rival, int[] circuits)
    {
        (double Readings, double YearsBelow) Point(CircuitRun[] all) =>
            (
                PerComponent(all, circuits, run => run.Readings),
                PerComponent(all, circuits, run => run.YearsBelowMinimum)
            );
        var code = Point(rival);
        return TradeOff.ReadingsFor(
                [.. InspectionPolicy.Sweep.OfType<RiskLimitPolicy>().Select(policy => Point(runs[policy]))],
                code.YearsBelow
            ) / code.Readings;
    }

    private Estimate ShareOfBands(Func<CircuitRun, double> count) =>
        resampler.Of(circuits =>
            PerComponent(runs[InspectionPolicy.Default], circuits, count)
            / PerComponent(runs[InspectionPolicy.Default], circuits, run => run.Bands)
        );

    private static double PerComponent(CircuitRun[] all, int[] circuits, Func<CircuitRun, double> count) =>
        circuits.Average(circuit => count(all[circuit])) / TrueCircuit.Components;
}
