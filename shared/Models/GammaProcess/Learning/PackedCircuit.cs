using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace RbiPlatform.Models.GammaProcess.Learning;

/// <summary>
/// A circuit's readings laid out eight walls abreast. The search for parameters asks for the likelihood hundreds of times, so
/// this repeats the steps of <see cref="CircuitLikelihood"/> and <see cref="MomentFilter"/> in vector form. A test holds them equal.
/// </summary>
internal sealed class PackedCircuit(IEnumerable<WallSeries> circuit)
{
    private const double TrustedSquare = CircuitLikelihood.TrustedSquare;

    /// <summary>Marks a reading that takes the circuit's error.</summary>
    private const double NoOwnError = -1;

    // Walls with equally many readings go together, so that few lanes are idle.
    private readonly Group[] groups =
    [
        .. circuit
            .Where(series => series.Readings.Length > 0)
            .OrderBy(series => series.Readings.Length)
            .Chunk(Lanes.Count)
            .Select(Pack),
    ];

    public double NegativeLog(
        double errorSd,
        double cov,
        double rateLogSd,
        double scale,
        double offset,
        double startSd,
        double drift
    )
    {
        var (rateMean, rateSd) = MomentFilter.LogNormalMoments(rateLogSd);
        Lanes ErrorOf(Lanes own) =>
            Vector512.ConditionalSelect(Vector512.LessThan(own, Lanes.Zero), Vector512.Create(errorSd), own);
        var sum = Lanes.Zero;
        foreach (var group in groups)
        {
            var median = group.Estimate * scale;
            var sd = Vector512.ConditionalSelect(
                group.HasNominal,
                Vector512.Create(startSd),
                ErrorOf(group.BaselineError)
            );
            var wall = group.Start + (Vector512.Create(offset) & group.HasNominal);
            var rate = median * rateMean;
            var wallVariance = sd * sd;
            var rateVariance = median * median * (rateSd * rateSd);
            var covariance = Lanes.Zero;
            var slowest = rate / MomentFilter.MostSlowing;
            var variances = Lanes.One;
            var steps = 0;
            foreach (ref readonly var reading in group.Readings.AsSpan())
            {
                var step = reading.Years;
                var pace = Vector512.MaxNative(rate, slowest);
                var square = pace * pace + rateVariance;
                var driftVariance = square * step * (drift * drift);
                var creep = pace * step * (0.5 * drift * drift);
                wall = wall - (rate + creep * 0.5) * step;
                rate = rate + creep;
                wallVariance +=
                    step * (step * (rateVariance + driftVariance * (1 / 3.0)) - covariance * 2 + square * (cov * cov));
                covariance = covariance - step * (rateVariance + driftVariance * 0.5);
                rateVariance = rateVariance + driftVariance;

                var error = Vector512.MaxNative(ErrorOf(reading.Error), Vector512.Create(GammaWall.SmallestErrorMm));
                var variance = Vector512.ConditionalSelect(reading.Present, wallVariance + error * error, Lanes.One);
                var miss = (reading.ThicknessMm - wall) & reading.Present;
                var precision = (Lanes.One / variance) & reading.Present;
                var misfit = miss * miss * precision;
                if (Vector512.GreaterThanAny(misfit, Vector512.Create(TrustedSquare)))
                {
                    var excess = Vector512.MaxNative(misfit / TrustedSquare, Lanes.One);
                    precision = precision / excess;
                    misfit =
                        Vector512.MinNative(misfit, Vector512.Create(TrustedSquare))
                        + Vector512.Log(excess) * TrustedSquare;
                }

                var kept = Lanes.One - wallVariance * precision;
                wall = wall + wallVariance * miss * precision;
                rate = rate + covariance * miss * precision;
                rateVariance = rateVariance - covariance * covariance * precision;
                covariance = covariance * kept;
                wallVariance = wallVariance * kept;
                sum = sum + misfit;
                variances = variances * variance;
                if (++steps % 16 == 0 || steps == group.Readings.Length)
                {
                    sum = sum + Vector512.Log(variances);
                    variances = Lanes.One;
                }
            }
        }

        return Vector512.Sum(sum) / 2;
    }

    private static Group Pack(WallSeries[] walls)
    {
        Lanes Across(Func<WallSeries, double> value) =>
            Vector512.Create([
                .. Enumerable.Range(0, Lanes.Count).Select(lane => lane < walls.Length ? value(walls[lane]) : 0),
            ]);
        Lanes Where(Func<WallSeries, bool> holds) => Vector512.Equals(Across(wall => holds(wall) ? 1 : 0), Lanes.One);

        // Without a nominal wall, the first reading is the baseline rather than a step.
        static int First(WallSeries wall) => wall.NominalMm is null ? 1 : 0;
        Step StepAt(int k)
        {
            Lanes Of(Func<SeriesReading[], int, double> value) =>
                Across(wall => k + First(wall) < wall.Readings.Length ? value(wall.Readings, k + First(wall)) : 0);
            return new Step(
                Of((readings, i) => readings[i].Years - (i > 0 ? readings[i - 1].Years : 0)),
                Of((readings, i) => readings[i].ThicknessMm),
                Of((readings, i) => readings[i].SdMm ?? NoOwnError),
                Where(wall => k + First(wall) < wall.Readings.Length)
            );
        }

        return new Group(
            Across(wall => wall.NominalMm ?? wall.Readings[0].ThicknessMm),
            Across(wall => wall.RateEstimate),
            Across(wall => wall.Readings[0].SdMm ?? NoOwnError),
            Where(wall => wall.NominalMm is not null),
            [.. Enumerable.Range(0, walls.Max(wall => wall.Readings.Length - First(wall))).Select(StepAt)]
        );
    }

    private sealed record Group(Lanes Start, Lanes Estimate, Lanes BaselineError, Lanes HasNominal, Step[] Readings);

    /// <param name="Years">Since the reading before.</param>
    /// <param name="Present">A mask of the walls that have this many readings.</param>
    private readonly record struct Step(Lanes Years, Lanes ThicknessMm, Lanes Error, Lanes Present);
}
