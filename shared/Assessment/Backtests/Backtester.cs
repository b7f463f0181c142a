using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts.Validation;

namespace RbiPlatform.Assessment.Backtests;

/// <summary>Backtests a plant one circuit at a time, so that a caller need not hold all its history.</summary>
internal sealed class Backtester(DateOnly asOf)
{
    /// <summary>With fewer, a note calls the scores rough.</summary>
    private const int FewForecasts = 100;

    private readonly List<CircuitBacktest> circuits = [];
    private readonly List<BacktestReading> readings = [];
    private readonly List<double> ownPercentiles = [];
    private readonly List<BacktestReading> withAndWithoutProcess = [];
    private int sampledWalls;

    /// <param name="progress">Gets the share that is done.</param>
    public static Backtest Run(PlantHistory plant, DateOnly asOf, Action<double>? progress = null)
    {
        var backtester = new Backtester(asOf);
        var all = plant.Circuits();
        foreach (var batch in all.Chunk(4 * Environment.ProcessorCount))
        {
            backtester.Add(batch, CancellationToken.None);
            progress?.Invoke((double)backtester.circuits.Count / all.Count);
        }

        return backtester.Report();
    }

    public void Add(IReadOnlyList<CircuitHistory> batch, CancellationToken cancellation)
    {
        foreach (
            var (circuit, walk) in batch.Zip(
                InParallel.Map(batch, circuit => WalkForward.Through(circuit, asOf, Methods.Models, cancellation))
            )
        )
        {
            var model = circuit.Settings.ChosenModel();

            circuits.Add(Recommendation.For(circuit, walk) with { Warnings = walk.Warnings(model) });
            ownPercentiles.AddRange(walk.Percentiles(model));
            readings.AddRange(walk.Readings);
            sampledWalls += walk.SampledWalls;
            withAndWithoutProcess.AddRange(ProcessCheck.Pairs(circuit, walk, asOf, cancellation));
        }
    }

    public Backtest Report() =>
        new Backtest(
            asOf,
            Scores.Of(readings),
            [.. circuits.OrderBy(circuit => circuit.Id, StringComparer.Ordinal)],
            [.. Notes()],
            readings
        )
        {
            Warnings = [.. BandChecks.Warnings("the models in use", ownPercentiles)],
            Process = ProcessCheck.Score(withAndWithoutProcess),
        };

    private IEnumerable<string> Notes()
    {
        var shared = Scores.Shared(readings).Count;
        if (readings.Count == 0)
        {
            yield return "No reading can be forecast yet. A wall must have been read on three days, or on two if its nominal thickness and installation date are known.";
        }
        else if (shared < FewForecasts)
        {
            yield return $"With so few forecasts ({shared}), the scores are rough.";
        }

        if (ProcessCheck.Score(withAndWithoutProcess) is { } process)
        {
            yield return ProcessCheck.Sentence(process);
        }

        if (shared < readings.Count)
        {
            yield return $"The totals leave out the readings that a model could not forecast ({readings.Count - shared:N0}), so that all methods face the same ones.";
        }

        if (sampledWalls > 0)
        {
            yield return $"Walls that were read on more than {DenseSeries.MostDays} days or more than {DenseSeries.MostReadings:N0} times ({sampledWalls:N0}) "
                + $"take part with at most {DenseSeries.MostDays} evenly spaced days, each by its median reading.";
        }
    }
}
