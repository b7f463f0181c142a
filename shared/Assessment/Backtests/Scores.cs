using MathNet.Numerics.Statistics;
using RbiPlatform.Contracts.Validation;

namespace RbiPlatform.Assessment.Backtests;

/// <summary>Scores all methods on the same forecasts.</summary>
internal static class Scores
{
    /// <summary>The readings that every method forecast. A model that forecast none of them is left out, rather than all the readings.</summary>
    public static List<BacktestReading> Shared(IReadOnlyCollection<BacktestReading> readings)
    {
        var running = Methods.All.Where(id => readings.Any(reading => reading.Forecasts.ContainsKey(id))).ToList();
        return [.. readings.Where(reading => running.TrueForAll(reading.Forecasts.ContainsKey))];
    }

    public static MethodScore[] Of(IReadOnlyCollection<BacktestReading> readings)
    {
        var shared = Shared(readings);
        return
        [
            .. Methods.All.Select(id =>
                shared is [var first, ..] && first.Forecasts.ContainsKey(id) ? Of(id, shared) : new MethodScore(id, 0)
            ),
        ];
    }

    public static MethodScore Of(string id, List<BacktestReading> readings)
    {
        var errors = readings.ConvertAll(reading => reading.Forecasts[id].ExpectedMm - reading.ThicknessMm);
        double[] percentiles = [.. readings.Select(reading => reading.Forecasts[id].Percentile).OfType<double>()];
        double Share(Func<double, bool> counts) => (double)percentiles.Count(counts) / percentiles.Length;
        var score = new MethodScore(id, readings.Count)
        {
            RmseMm = errors.RootMeanSquare(),
            BiasMm = errors.Average(),
            CrpsMm = readings.Average(reading => reading.Forecasts[id].CrpsMm),

            // A straight line through rounded readings often hits the next one, but for floating point.
            ThinnerThanForecast = (double)errors.Count(error => error > 1e-9) / errors.Count,
        };
        return percentiles.Length == 0
            ? score
            : score with
            {
                Coverage90 = Share(BandChecks.IsInBand),
                BelowBand = Share(percentile => percentile < BandChecks.BandTail),
                ThinTail =
                [
                    .. BandChecks.SmallProbabilities.Select(small => new CalibrationPoint(
                        small,
                        Share(percentile => percentile < small)
                    )),
                ],
                Calibration =
                [
                    .. Enumerable
                        .Range(1, 19)
                        .Select(step => new CalibrationPoint(
                            step / 20.0,
                            Share(percentile => percentile < step / 20.0)
                        )),
                ],
            };
    }
}
