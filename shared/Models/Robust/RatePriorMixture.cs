using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Models.Robust;

/// <summary>
/// What a wall's rate is believed to be before its own readings: log-normal about its circuit's, with a small
/// chance that it is a rogue or has nothing to do with the circuit.
/// </summary>
/// <param name="Median">In mm a year.</param>
internal readonly record struct RatePriorMixture(double Median, double LogSd)
{
    private const double RogueFactor = 3;
    private const double UnrelatedLogSd = 1.5;

    /// <summary>The density of the log rate, at this distance from the log of the median.</summary>
    /// <param name="blur">The share of the spread that the caller adds itself, as a standard deviation.</param>
    public static double LogRateDensity(double distance, double logSd, double blur)
    {
        var sd = Math.Sqrt(Math.Max(logSd * logSd - blur * blur, blur * blur));
        var rogueSd = double.Hypot(sd, 0.25);
        var unrelatedSd = double.Hypot(sd, UnrelatedLogSd);
        return (1 - Chances.RogueRate - Chances.UnrelatedRate) * StandardNormal.Density(distance / sd) / sd
            + Chances.RogueRate * StandardNormal.Density((distance - Math.Log(RogueFactor)) / rogueSd) / rogueSd
            + Chances.UnrelatedRate * StandardNormal.Density(distance / unrelatedSd) / unrelatedSd;
    }

    public double Density(double rate) => rate <= 0 ? 0 : LogRateDensity(Math.Log(rate / Median), LogSd, 0) / rate;

    /// <summary>A ladder of normal rates that stands for the distribution. Their walls are not yet set.</summary>
    public List<Hypothesis> Hypotheses()
    {
        var step = Math.Clamp(1.2 * LogSd, 0.35, 0.7);
        var blur = step / 2;
        var slowest = (int)Math.Ceiling((2 * LogSd + 0.3) / step);
        var fastest = (int)Math.Ceiling((2 * LogSd + 1.3) / step);
        var ladder = new List<Hypothesis>(slowest + fastest + 1);
        for (var rung = -slowest; rung <= fastest; rung++)
        {
            // The lowest rung is wider, because it stands for every rate down to none.
            var rate = Median * Math.Exp(rung * step + blur * blur / 2);
            var sd = rate * (rung == -slowest ? 0.6 : blur);
            ladder.Add(
                new Hypothesis(LogRateDensity(rung * step, LogSd, blur), new WallAndRate(0, rate, 1, sd * sd, 0))
            );
        }

        return ladder;
    }
}
