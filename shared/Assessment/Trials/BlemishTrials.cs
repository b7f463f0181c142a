using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Simulation;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Contracts.Validation;
using RbiPlatform.Models.Codes;

namespace RbiPlatform.Assessment.Trials;

/// <summary>
/// Plans a simulated plant with untidy records through the whole pipeline, and holds the plan against its true
/// walls.
/// </summary>
internal static class BlemishTrials
{
    /// <summary>About 6,000 walls.</summary>
    public const int UsualCircuits = 380;

    private const double GraceYears = 0.5;
    private const double SafeProbability = 0.001;
    private const int BandYears = 5;

    /// <summary>A wall that is due at once counts as being read once a year.</summary>
    private const double ShortestIntervalYears = 1;

    /// <param name="frequency">Multiplies the usual share of each blemish.</param>
    /// <param name="settings">For the newest model version. Earlier ones have their defaults.</param>
    /// <exception cref="RefusedException">A blemish is unknown, or a term is out of range.</exception>
    public static BlemishTrial Run(
        int seed,
        int circuits,
        IEnumerable<string> blemishIds,
        double frequency,
        CircuitSettings settings,
        ModelCatalog models
    )
    {
        Require.Within("The number of circuits", circuits, 5, 10_000);
        Require.Within("The frequency of blemishes", frequency, 0, 10);
        Blemish[] blemishes = [.. blemishIds.SelectMany(Blemish.Named).Distinct()];
        var dice = new Dice(seed, blemishes, frequency);
        UntidyCircuit[] plant =
        [
            .. Enumerable.Range(1, circuits).Select(number => new UntidyCircuit($"C{number}", dice.Next())),
        ];

        var ours = Assess(plant, models.Newest, settings);

        var earlier = models
            .Versions.Where(model => model != models.Newest)
            .Select(model =>
                Score($"model-version-{model.Number}", Assess(plant, model, model.ParseSettings("{}").Plant))
            );
        PlanScore[] plans = [Score("ours", ours), .. earlier, Dates("half-life", ours, HalfLifeDate)];
        return new BlemishTrial(
            seed,
            circuits,
            [.. blemishes.Select(blemish => blemish.Id)],
            frequency,
            ours.Count,
            plans
        );
    }

    private static List<Outcome> Assess(UntidyCircuit[] plant, ModelVersion model, CircuitSettings settings)
    {
        var horizon = Years.After(UntidyCircuit.LastSurvey, BandYears);
        var results = InParallel.Map(plant, circuit =>
            model.Schedule(
                WithoutRechecked(
                    model.Forecast(model.Update(circuit.History(settings), UntidyCircuit.AsOf, horizon), horizon)
                )
            )
        );
        return
        [
            .. plant
                .Zip(results)
                .SelectMany(pair =>
                    pair.First.Walls.Zip(pair.Second.Components, (wall, figures) => new Outcome(wall, figures))
                )
                .Where(outcome => outcome.Wall.TrueMm(UntidyCircuit.LastSurvey) >= outcome.Wall.MinimumMm),
        ];
    }

    /// <summary>
    /// A finding that has its recheck waits for a decision, and not for a reading. So it earns the plan no credit for
    /// being early, and costs it no reading. The wrong reading stays in the data.
    /// </summary>
    private static CircuitForecast WithoutRechecked(CircuitForecast circuit) =>
        circuit with
        {
            Components =
            [
                .. circuit.Components.Select(wall =>
                    wall with
                    {
                        Figures = wall.Figures with
                        {
                            Findings = wall.Figures.Findings?.Where(finding => finding.Recheck is null).ToList(),
                        },
                    }
                ),
            ],
        };

    private static PlanScore Score(string id, List<Outcome> outcomes)
    {
        var below = outcomes.Count(one => one.TrueAtHorizonMm < one.Figures.Horizon!.ThicknessMm.P05);
        var above = outcomes.Count(one => one.TrueAtHorizonMm > one.Figures.Horizon!.ThicknessMm.P95);
        var calledSafe = outcomes.FindAll(one => one.Figures.Horizon!.FailureProbability < SafeProbability);
        return Dates(id, outcomes, one => one.Figures.NextInspection!.Date) with
        {
            Coverage90 = 1 - (double)(below + above) / outcomes.Count,
            BelowBand = (double)below / outcomes.Count,
            CalledSafe = calledSafe.Count,
            CalledSafeButFailed = calledSafe.Count(one => one.TrueAtHorizonMm < one.Wall.MinimumMm),
        };
    }

    private static PlanScore Dates(string id, List<Outcome> outcomes, Func<Outcome, DateOnly> due)
    {
        double IntervalYears(Outcome one) => Years.Between(UntidyCircuit.LastSurvey, due(one));
        bool IsLate(Outcome one) =>
            one.Wall.TrueMm(Years.After(UntidyCircuit.LastSurvey, Math.Max(0, IntervalYears(one) - GraceYears)))
            < one.Wall.MinimumMm;
        return new PlanScore(
            id,
            outcomes.Count(IsLate),
            100 * outcomes.Average(one => 1 / Math.Max(ShortestIntervalYears, IntervalYears(one)))
        );
    }

    /// <summary>
    /// A wall with one survey since its replacement takes its rate from its nominal thickness.</summary>
    private static DateOnly HalfLifeDate(Outcome outcome)
    {
        if (outcome.Figures.Code.DueDate is { } date)
        {
            return date;
        }

        var history = outcome.Wall.History;
        var last = history.Readings[^1].Reading;
        var age = Years.Between(history.Replacements[^1].On, last.Date);
        var rates = CodeRates.From([(0, history.Details.NominalMm!.Value), (age, last.ThicknessMm)])!;
        var longest = CodeRates.MaximumIntervalYears(history.Details.PipingClass);
        return Years.After(
            last.Date,
            CodeRates.IntervalYears(rates.RemainingLifeYears(outcome.Wall.MinimumMm), longest)
        );
    }

    private sealed record Outcome(UntidyWall Wall, ComponentAssessment Figures)
    {
        /// <summary>A wall that has gone is 0 mm thick.</summary>
        public double TrueAtHorizonMm => Math.Max(0, Wall.TrueMm(Figures.Horizon!.Date));
    }
}
