using MathNet.Numerics.Distributions;

namespace RbiPlatform.Models.Numerics;

/// <summary>Inverts a distribution function that is dear to evaluate.</summary>
internal static class QuantileSearch
{
    private const int MostSteps = 100;

    /// <summary>
    /// The point in [lowest, highest] at which a rising probability reaches the target, or the nearer end if it does not.
    /// </summary>
    /// <param name="spread">Roughly the standard deviation: the size of the first step away from the guess.</param>
    /// <param name="tolerance">The search ends with a step smaller than this. A secant's error is then far smaller still.</param>
    /// <remarks>
    /// On the probit scale most distribution functions are nearly straight, so a bracketed secant needs four or five calls.
    /// </remarks>
    public static double Find(
        Func<double, double> probability,
        double target,
        double guess,
        double spread,
        double tolerance,
        double lowest = double.NegativeInfinity,
        double highest = double.PositiveInfinity
    )
    {
        var goal = Probit(target);
        var below = double.NegativeInfinity;
        var above = double.PositiveInfinity;
        var x = Math.Clamp(guess, lowest, highest);
        var lastX = double.NaN;
        var lastMiss = double.NaN;
        for (var step = 0; step < MostSteps; step++)
        {
            var miss = Probit(probability(x)) - goal;
            if (miss == 0 || (miss > 0 && x <= lowest) || (miss < 0 && x >= highest))
            {
                return x;
            }

            (below, above) = miss < 0 ? (x, above) : (below, x);
            var next = step == 0 ? x - Math.Clamp(miss, -3, 3) * spread : x - miss * (x - lastX) / (miss - lastMiss);
            var bracketed = double.IsFinite(above - below);
            var reach = spread * Math.ScaleB(3, step);
            var trusted =
                next > below && next < above && (bracketed ? step < 8 || step % 2 == 0 : Math.Abs(next - x) <= reach);
            if (!trusted)
            {
                next = bracketed ? (below + above) / 2 : x - Math.Sign(miss) * reach;
            }

            if (above - below < tolerance / 10 || (step > 0 && Math.Abs(next - x) < tolerance && Math.Abs(miss) < 0.03))
            {
                return Math.Clamp(next, lowest, highest);
            }

            lastX = x;
            lastMiss = miss;
            x = Math.Clamp(next, lowest, highest);
        }

        return x;
    }

    private static double Probit(double probability) => Normal.InvCDF(0, 1, Math.Clamp(probability, 1e-300, 1 - 1e-16));
}
