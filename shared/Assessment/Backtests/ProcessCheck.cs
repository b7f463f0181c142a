using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Operating;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Validation;

namespace RbiPlatform.Assessment.Backtests;

/// <summary>Forecasts a circuit's readings once more without its process data, to show whether they help.</summary>
internal static class ProcessCheck
{
    private const string With = "with-process";
    private const string Without = "without-process";

    /// <summary>None for a circuit that has never been outside a window.</summary>
    public static List<BacktestReading> Pairs(
        CircuitHistory circuit,
        WalkForward walk,
        DateOnly asOf,
        CancellationToken cancellation
    )
    {
        var (list, model) = (circuit.Equipment.List, circuit.Settings.ChosenModel());
        var windows = list.Process.Windows.Where(window =>
            window.Corrodes
            && circuit.Components.Any(wall => window.BearsOn(circuit.Id, NamedAttribute.Equipment.Of(wall.Details)))
        );
        if (new WallDose(windows, list.Process, asOf).Total.IsNone)
        {
            return [];
        }

        var blind = circuit with { Equipment = new PlantEquipment(list.WithoutProcess(), circuit.Equipment.Settings) };
        return
        [
            .. walk
                .Readings.Zip(WalkForward.Through(blind, asOf, [model], cancellation).Readings)
                .Where(pair => pair.First.Forecasts.ContainsKey(model) && pair.Second.Forecasts.ContainsKey(model))
                .Select(pair =>
                    pair.First with
                    {
                        Forecasts = new Dictionary<string, MethodForecast>
                        {
                            [With] = pair.First.Forecasts[model],
                            [Without] = pair.Second.Forecasts[model],
                        },
                    }
                ),
        ];
    }

    public static ProcessScores? Score(List<BacktestReading> pairs) =>
        pairs is []
            ? null
            : new ProcessScores(
                pairs.DistinctBy(pair => pair.Circuit).Count(),
                Scores.Of(With, pairs),
                Scores.Of(Without, pairs)
            );

    public static string Sentence(ProcessScores scores)
    {
        static string Figures(MethodScore score) =>
            $"a score of {score.CrpsMm:0.000} mm, with {Format.Percent(score.Coverage90)} in the band and {Format.Percent(score.BelowBand)} below it";

        return $"In the {Format.Count(scores.Circuits, "circuit")} with excursions, {Format.Count(scores.With.Forecasts, "forecast")} had {Figures(scores.With)}. "
            + $"Without the process data they had {Figures(scores.Without)}. A lower score is better.";
    }
}
