using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Validation;

namespace RbiPlatform.Assessment.Trials;

/// <summary>Runs every policy, at every setting of its dial, on the same simulated circuits.</summary>
internal static class Trial
{
    /// <param name="plants">Ids from <see cref="TrialPlant.All"/>. None means all.</param>
    /// <param name="model">For our plans. Only its model and that model's parameters count.</param>
    /// <param name="progress">Gets the share that is done.</param>
    /// <exception cref="RefusedException">A plant is unknown, or a term is out of range.</exception>
    public static PolicyTrial Run(
        TrialTerms terms,
        IReadOnlyCollection<string> plants,
        CircuitSettings model,
        Action<double>? progress = null
    )
    {
        Require.Within("The number of circuits", terms.Circuits, 5, 10_000);
        Require.Within("The margin for replacement", terms.ReplaceWithinMm, 0, 3);
        Require.Within("The cost of a reading", terms.ReadingCost, 0, 1e12);
        Require.Within("The cost of a replacement", terms.ReplacementCost, 0, 1e12);
        Require.Within("The cost of a year below the minimum", terms.YearBelowMinimumCost, 0, 1e12);
        TrialPlant[] chosen = plants.Count == 0 ? [.. TrialPlant.All] : [.. plants.Distinct().Select(Plant)];

        var random = new Random(terms.Seed);
        int[] seeds = [.. Enumerable.Range(0, terms.Circuits).Select(_ => random.Next())];
        var resampler = new Resampler(terms.Circuits, terms.Seed);
        var results = new List<PlantTrial>();
        foreach (var plant in chosen)
        {
            var circuits = Array.ConvertAll(seeds, seed => new TrueCircuit(plant, seed));
            CircuitRun[] Runs(InspectionPolicy policy, bool classMaximum) =>
                InParallel.Map(circuits, circuit =>
                    CircuitRun.Of(circuit, policy, classMaximum, terms.ReplaceWithinMm, model)
                );
            var code = Runs(InspectionPolicy.Code, classMaximum: true);
            foreach (var classMaximum in (bool[])[true, false])
            {
                var runs = InspectionPolicy.Sweep.ToDictionary(policy => policy, policy => Runs(policy, classMaximum));
                results.Add(new TrialSummary(terms, runs, resampler).Of(plant, classMaximum, code));
                progress?.Invoke(results.Count / (2.0 * chosen.Length));
            }
        }

        return new PolicyTrial(terms, TrueCircuit.TrialYears, TrueCircuit.Components, results);
    }

    private static TrialPlant Plant(string id) =>
        TrialPlant.All.FirstOrDefault(plant => plant.Id == id)
        ?? throw new RefusedException(
            $"There is no simulated plant '{id}'. Choose from: {string.Join(", ", TrialPlant.All.Select(plant => plant.Id))}."
        );
}
