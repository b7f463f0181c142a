using RbiPlatform.Models.Correlated.Kernels;

namespace RbiPlatform.Models.Correlated.Learning;

/// <summary>Learns the parameters that were left out: the mode of the likelihood times log-normal priors around the defaults.</summary>
/// <remarks>The search moves on a fixed grid of multiples, so rounding on another CPU cannot shift the answer and break a replay.</remarks>
internal static class ParameterLearning
{
    /// <summary>The fit uses at most this many readings, spread over the circuit.</summary>
    public const int SampleSize = 400;

    private const int StepsPerDoubling = 8;
    private const int FurthestStep = 14 * StepsPerDoubling;
    private const double RobustBeyond = 3;

    public static WallParameters Learn(
        Layout layout,
        IReadOnlyList<Location> locations,
        IReadOnlyList<Observation> readings,
        WallParameters defaults,
        IReadOnlyList<FreeParameter> free
    )
    {
        if (free.Count == 0 || readings.Count == 0)
        {
            return defaults;
        }

        var sample = CircuitSample.Of(layout, locations, defaults, readings, SampleSize);
        var steps = new int[free.Count];
        WallParameters Current() =>
            steps
                .Index()
                .Aggregate(defaults, (parameters, step) =>
                    free[step.Index].Scale(parameters, Math.Exp(LogFactor(step.Item)))
                );
        double Misfit() =>
            Deviance(sample.Fit(Current()))
            + steps.Select((step, i) => Math.Pow(LogFactor(step) / free[i].LogSd, 2)).Sum();

        Descend(steps, Misfit);

        // A wild reading also spoils the forecasts after it, which no weighting undoes. So fit once more with the surprises dealt with.
        var screened = WallUpdate.Of(sample.Model.With(Current()), sample.Readings, holdSurprises: true);
        if (screened.Scores.Any(score => score.Surprise != Departure.None))
        {
            sample = new CircuitSample(screened.Posterior.Model, [.. screened.Ordinary]);
            Descend(steps, Misfit);
        }

        return Current();
    }

    private static double LogFactor(int step) => step * Math.Log(2) / StepsPerDoubling;

    /// <summary>Minus twice the log-likelihood, in which an error far out in the tail counts only by its logarithm.</summary>
    private static double Deviance(WallPosterior fit) =>
        fit.Innovations.Select((z, i) => (2 * Math.Log(fit.Factor.Lower[i, i])) + RobustSquare(z)).Sum();

    private static double RobustSquare(double z) =>
        Math.Abs(z) <= RobustBeyond ? z * z : RobustBeyond * RobustBeyond * (1 + Math.Log(Math.Abs(z) / RobustBeyond));

    /// <summary>Compass search, with ever shorter strides.</summary>
    private static void Descend(int[] steps, Func<double> misfit)
    {
        const double worthwhile = 0.05;
        var best = misfit();
        bool TryMove(int i, int stride)
        {
            steps[i] += stride;
            if (Math.Abs(steps[i]) <= FurthestStep)
            {
                var value = misfit();
                if (value < best - worthwhile)
                {
                    best = value;
                    return true;
                }
            }

            steps[i] -= stride;
            return false;
        }

        int MoveWhileBetter(int i, int stride)
        {
            var moves = 0;
            while (TryMove(i, stride))
            {
                moves++;
            }

            return moves;
        }

        for (var stride = StepsPerDoubling; stride >= 1; stride /= 2)
        {
            for (var moved = true; moved; )
            {
                moved = false;
                for (var i = 0; i < steps.Length; i++)
                {
                    var moves = MoveWhileBetter(i, stride);
                    if (moves == 0)
                    {
                        moves = MoveWhileBetter(i, -stride);
                    }

                    moved |= moves > 0;
                }
            }
        }
    }
}
