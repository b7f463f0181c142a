using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using MathNet.Numerics.Statistics;

namespace RbiPlatform.Models.GammaProcess.Learning;

/// <summary>Estimates the parameters that were left out from a circuit's readings: the mode under a weak prior around the defaults.</summary>
internal static class CircuitLearning
{
    /// <summary>More readings than this would sharpen seven parameters no further, so a larger circuit is thinned evenly.</summary>
    private const int EnoughReadings = 4_000;

    /// <summary>An inverse gamma prior has hardly any tail on the slow side, where real rates do, so it is made this much wider.</summary>
    public const double SlowSide = 1.2;

    /// <summary>The size of the search's first simplex.</summary>
    private const double FirstSearchStep = 0.5;

    /// <summary>The fit without outliers starts from the first, so it needs a smaller one.</summary>
    private const double SecondSearchStep = 0.2;

    /// <summary>The spread of the log rate between walls counts as at most this.</summary>
    private const double WidestRateLogSd = 2;

    /// <summary>The trade between start and rate widens their variances at most tenfold.</summary>
    private const double LeastIndependentShare = 0.1;

    /// <summary>
    /// The allowance for a survey's error, in reading variances, for each share of pairs of readings that share a day.
    /// </summary>
    private const double SurveyVarianceFactor = 3;

    /// <summary>That share counts as at most this.</summary>
    private const double MostSharing = 0.5;

    /// <summary>The search starts from a logarithm, so walls that show no loss start from this.</summary>
    private const double LeastRoughScale = 0.05;

    /// <summary>Over a shorter span, a rate is mostly reading error.</summary>
    private const double ShortestRoughYears = 0.5;

    // The places in the search vector. All but the offset are logarithms.
    private const int Error = 0,
        Cov = 1,
        RateSpread = 2,
        Scale = 3,
        Offset = 4,
        StartSpread = 5,
        Drift = 6;

    /// <summary>Of the weak normal prior around the defaults, for each place in the vector.</summary>
    private static readonly double[] PriorSds = [0.8, 0.9, 0.5, 1.5, 0.5, 0.8, 0.6];

    /// <summary>The least value of each place in the vector.</summary>
    private static readonly double[] Lowest =
    [
        Math.Log(0.01),
        Math.Log(0.15),
        Math.Log(0.1),
        -8,
        -100,
        Math.Log(0.02),
        Math.Log(0.005),
    ];

    public static CircuitParameters Learn(IReadOnlyList<WallSeries> circuit, GivenParameters given)
    {
        var start = given.Over(CircuitParameters.Defaults);
        var sample = Sample(circuit);
        if (given.IsComplete || sample.Count == 0)
        {
            return start;
        }

        double?[] fixedValues =
        [
            given.MeasurementSdMm,
            given.Cov,
            given.PriorShape,
            given.PriorScale,
            given.InitialOffsetMm,
            given.InitialSdMm,
            given.RateDrift,
        ];
        int[] free = [.. Enumerable.Range(0, fixedValues.Length).Where(i => fixedValues[i] is null)];
        var centre = ToVector(start);
        double[] point = [.. centre];
        point[Scale] = given.PriorScale is null ? RoughLogScale(sample) : point[Scale];
        point = Minimise(Objective(sample, centre), point, free, FirstSearchStep);

        var cleaned = sample.ConvertAll(Likelihood(point).WithoutOutliers);
        if (!cleaned.SequenceEqual(sample))
        {
            point = Minimise(Objective(cleaned, centre), point, free, SecondSearchStep);
        }

        // The centres are estimates too. Their uncertainty widens the spreads around them, which matters in a small circuit.
        var (scaleVariance, offsetVariance) = CentreVariances(Objective(cleaned, centre), point, given);
        var rateLogSd = SlowSide * Math.Sqrt(Math.Exp(2 * point[RateSpread]) + scaleVariance);
        var initialSd = Math.Sqrt(Math.Exp(2 * point[StartSpread]) + offsetVariance);
        var measurementSd = Math.Exp(point[Error]);
        var learned = new CircuitParameters(
            Rounded(measurementSd),
            Rounded(Math.Exp(point[Cov])),
            Rounded(RatePrior.ShapeFor(rateLogSd)),
            Rounded(Math.Exp(point[Scale])),
            Math.Round(point[Offset], 3),
            Rounded(initialSd),
            Rounded(Math.Exp(point[Drift])),
            Rounded(SurveyAllowance(cleaned, measurementSd))
        );
        return given.Over(learned);
    }

    /// <summary>Enough of the walls whose readings say something.</summary>
    public static List<WallSeries> Sample(IReadOnlyList<WallSeries> circuit)
    {
        var every = 1 + circuit.Sum(series => series.Readings.Length) / EnoughReadings;
        return
        [
            .. circuit
                .Where(series => series.Readings.Length > (series.NominalMm is null ? 1 : 0))
                .Where((_, i) => i % every == 0),
        ];
    }

    private static double[] ToVector(CircuitParameters p) =>
        [
            Math.Log(Math.Max(p.MeasurementSdMm, 1e-9)),
            Math.Log(p.Cov),
            Math.Log(new RatePrior(p.PriorShape, 1).LogSd),
            Math.Log(p.PriorScale),
            p.InitialOffsetMm,
            Math.Log(Math.Max(p.InitialSdMm, 1e-9)),
            Math.Log(Math.Max(p.RateDrift, 1e-9)),
        ];

    private static CircuitLikelihood Likelihood(double[] x) =>
        WithParameters(x, (error, cov, spread, scale, offset, start, drift) =>
            new CircuitLikelihood(error, cov, spread, scale, offset, start, drift)
        );

    private static T WithParameters<T>(
        double[] x,
        Func<double, double, double, double, double, double, double, T> use
    ) =>
        use(
            Math.Exp(x[Error]),
            Math.Exp(x[Cov]),
            Math.Min(WidestRateLogSd, Math.Exp(x[RateSpread])),
            Math.Exp(x[Scale]),
            x[Offset],
            Math.Exp(x[StartSpread]),
            Math.Exp(x[Drift])
        );

    private static Func<double[], double> Objective(List<WallSeries> sample, double[] centre)
    {
        var packed = new PackedCircuit(sample);
        return x =>
        {
            var value = WithParameters(x, packed.NegativeLog);
            for (var i = 0; i < x.Length; i++)
            {
                var z = (x[i] - centre[i]) / PriorSds[i];
                value += z * z / 2;
            }

            return double.IsFinite(value) ? value : 1e100;
        };
    }

    private static double[] Minimise(Func<double[], double> objective, double[] start, int[] free, double step)
    {
        var best = start;
        var least = objective(start);

        // MathNet stops on a relative spread of values, so this shift turns its tolerance into 0.005 of log likelihood.
        var shift = 1e6 - least;
        double Evaluate(Vector<double> trial)
        {
            double[] x = [.. start];
            var outside = 0.0;
            for (var i = 0; i < free.Length; i++)
            {
                x[free[i]] = Math.Max(trial[i], Lowest[free[i]]);
                outside += x[free[i]] - trial[i];
            }

            var value = objective(x);
            (best, least) = value < least ? (x, value) : (best, least);
            return value + outside + shift;
        }

        try
        {
            NelderMeadSimplex.Minimum(
                ObjectiveFunction.Value(Evaluate),
                Vector<double>.Build.Dense(free.Length, i => start[free[i]]),
                Vector<double>.Build.Dense(free.Length, step),
                5e-9,
                1_500
            );
        }
        catch (MaximumIterationsException)
        {
            // Only a flat ridge takes this long, and any point on it will do.
        }

        return best;
    }

    /// <summary>From the curvature at the mode, allowing for the trade between a thicker start and a faster rate.</summary>
    private static (double Scale, double Offset) CentreVariances(
        Func<double[], double> objective,
        double[] mode,
        GivenParameters given
    )
    {
        const double h = 0.02;
        double At(int scale, int offset)
        {
            double[] x = [.. mode];
            x[Scale] += scale * h;
            x[Offset] += offset * h;
            return objective(x) / (h * h);
        }

        var scales = Math.Max(At(1, 0) - 2 * At(0, 0) + At(-1, 0), Math.Pow(PriorSds[Scale], -2));
        var offsets = Math.Max(At(0, 1) - 2 * At(0, 0) + At(0, -1), Math.Pow(PriorSds[Offset], -2));
        var cross = given is { PriorScale: null, InitialOffsetMm: null }
            ? (At(1, 1) - At(1, -1) - At(-1, 1) + At(-1, -1)) / 4
            : 0;
        var independent = Math.Max(LeastIndependentShare, 1 - cross * cross / (scales * offsets));
        return (
            given.PriorScale is null ? 1 / (scales * independent) : 0,
            given.InitialOffsetMm is null ? 1 / (offsets * independent) : 0
        );
    }

    /// <summary>
    /// A survey's shared error does not average out over the circuit, and with few surveys the fit takes most of it for a rate or
    /// a starting wall. It cannot be told from a true change in the whole circuit, so it widens the bands and is never subtracted.
    /// </summary>
    private static double SurveyAllowance(List<WallSeries> sample, double errorSd)
    {
        var days = sample
            .SelectMany(series => series.Readings)
            .CountBy(reading => reading.Day)
            .Select(day => (double)day.Value)
            .ToList();
        var sharing = days.Sum(readings => readings * (readings - 1)) / Math.Pow(Math.Max(1, days.Sum()), 2);
        return errorSd * Math.Sqrt(SurveyVarianceFactor * Math.Min(sharing, MostSharing));
    }

    private static double RoughLogScale(List<WallSeries> sample)
    {
        var medianScale = sample.Select(RoughScale).Median();
        return Math.Log(Math.Max(LeastRoughScale, medianScale));
    }

    /// <summary>The wall's average rate of loss, as a multiple of its estimated rate.</summary>
    private static double RoughScale(WallSeries series)
    {
        var first = series.Readings[0];
        var last = series.Readings[^1];
        var startMm = series.NominalMm ?? first.ThicknessMm;
        var years = series.NominalMm is null ? last.Years - first.Years : last.Years;
        return (startMm - last.ThicknessMm) / Math.Max(years, ShortestRoughYears) / series.RateEstimate;
    }

    /// <summary>Four digits: what is shown is exactly what was used, and can be copied into the settings.</summary>
    private static double Rounded(double value) =>
        value == 0 ? 0 : Math.Round(value, Math.Clamp(3 - value.Magnitude(), 0, 15));
}
