using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Validation;
using RbiPlatform.Models;

namespace RbiPlatform.Assessment.Backtests;

/// <summary>The forecasts of one circuit's readings, each made from earlier days only.</summary>
/// <param name="Refusals">By model, why it could not forecast some or all of them.</param>
internal sealed record WalkForward(
    IReadOnlyList<BacktestReading> Readings,
    IReadOnlyDictionary<string, string> Refusals
)
{
    /// <summary>Up to this many readings the models are fitted afresh for every day.</summary>
    private const int SmallCircuit = 100;

    /// <summary>After that a fit serves until there are this many times its readings, so that daily rounds do not take quadratic time.</summary>
    private const double Growth = 1.1;

    /// <summary>How many walls had so many readings that only a sample of them took part.</summary>
    public int SampledWalls { get; init; }

    public static WalkForward Through(
        CircuitHistory circuit,
        DateOnly asOf,
        IReadOnlyList<string> models,
        CancellationToken cancellation
    )
    {
        circuit = circuit.WithPipeSizes();
        var sampled = circuit.Components.Count(DenseSeries.IsDense);
        circuit = circuit with { Components = [.. circuit.Components.Select(DenseSeries.Sampled)] };
        var readings = new List<BacktestReading>();
        var refusals = new Dictionary<string, string>();
        foreach (var targets in Stretches([.. new CircuitEvidence(circuit, asOf).Components]))
        {
            var forecasts = targets.ConvertAll(target => new Dictionary<string, MethodForecast>
            {
                [Methods.LongTermRate] = target.At(target.Rates.LongTerm),
                [Methods.ShortTermRate] = target.At(target.Rates.ShortTerm),
            });
            foreach (var model in models)
            {
                cancellation.ThrowIfCancellationRequested();
                try
                {
                    foreach (
                        var (i, forecast) in InParallel
                            .Map(targets, new ModelOnDate(circuit, model, targets[0].Reading.Date).Forecast)
                            .Index()
                    )
                    {
                        forecasts[i][model] = forecast;
                    }
                }
                catch (Exception refusal) when (refusal is RefusedException or ModelRefusedException)
                {
                    refusals.TryAdd(model, refusal.Message);
                }
            }

            readings.AddRange(
                targets.Zip(forecasts, (target, made) =>
                    new BacktestReading(
                        target.Reading.Id,
                        target.Component,
                        circuit.Id,
                        target.Reading.Date,
                        target.Reading.ThicknessMm,
                        made
                    )
                )
            );
        }

        return new WalkForward(readings, refusals) { SampledWalls = sampled };
    }

    /// <summary>For each reading that a model forecast, the probability that it gave to a thinner one.</summary>
    public List<double> Percentiles(string model) =>
        [.. Readings.Select(reading => reading.Forecasts.GetValueOrDefault(model)?.Percentile).OfType<double>()];

    public List<string> Warnings(string model) =>
        [.. BandChecks.Warnings($"the {Methods.ModelName(model)}", Percentiles(model))];

    /// <summary>Groups the targets that share a fit. A wall's own previous reading is always in the fit that forecasts it.</summary>
    private static List<List<Target>> Stretches(ComponentLife[] lives)
    {
        DateOnly[] dates =
        [
            .. lives
                .SelectMany(life => life.Walls)
                .SelectMany(wall => wall.Readings)
                .Select(recorded => recorded.Reading.Date)
                .Order(),
        ];
        var stretches = new List<List<Target>>();
        var known = 0;
        var fitted = 0;
        foreach (var day in lives.SelectMany(Target.In).GroupBy(target => target.Reading.Date).OrderBy(day => day.Key))
        {
            while (dates[known] < day.Key)
            {
                known++;
            }

            if (
                known <= SmallCircuit
                || known >= Growth * fitted
                || day.Any(target => target.Previous >= stretches[^1][0].Reading.Date)
            )
            {
                stretches.Add([]);
                fitted = known;
            }

            stretches[^1].AddRange(day);
        }

        return stretches;
    }
}
