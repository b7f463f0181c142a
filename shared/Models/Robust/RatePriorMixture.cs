using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Models.Robust;

/// <summary>
/// What a wall's rate is believed to be before its own readings: log-normal about its circuit's, with a small
/// chance that it is a rogue or has nothing to do with the circuit.
/// </summary>
/// <param name="Median">In mm a year.</param>
internal readonly record struct RatePriorMixture(double Median, double LogSd)
{
    /// <summary>A rogue wall corrodes about this many times as fast as its circuit.</summary>
    private const double RogueFactor = 3;

    /// <summary>The further spread of the log rate of a wall that has nothing to do with its circuit.</summary>
    private const double UnrelatedLogSd = 1.5;

    /// <summary>The doubt about the log of <see cref="RogueFactor"/>.</summary>
    private const double RogueLogSd = 0.25;

    /// <summary>The step between the rungs of the ladder, in standard deviations of the log rate.</summary>
    private const double StepInSds = 1.2;

    /// <summary>The least step in the log rate.</summary>
    private const double FinestStep = 0.35;

    /// <summary>The greatest step in the log rate, which about doubles the rate.</summary>
    private const double CoarsestStep = 0.7;

    /// <summary>How far the ladder reaches on each side of the median, before its margins.</summary>
    private const double ReachInSds = 2;

    /// <summary>In the log rate.</summary>
    private const double SlowMargin = 0.3;

    /// <summary>In the log rate. It takes in the rogues, whose centre lies 1.1 above the median.</summary>
    private const double FastMargin = 1.3;

    /// <summary>The lowest rung is wider, because it stands for every rate down to none.</summary>
    private const double SlowestRungCov = 0.6;

    /// <summary>The density of the log rate, at this distance from the log of the median.</summary>
    /// <param name="blur">The share of the spread that the caller adds itself, as a standard deviation.</param>
    public static double LogRateDensity(double distance, double logSd, double blur)
    {
        var sd = Math.Sqrt(Math.Max(logSd * logSd - blur * blur, blur * blur));
        var rogueSd = double.Hypot(sd, RogueLogSd);
        var unrelatedSd = double.Hypot(sd, UnrelatedLogSd);
        return (1 - Chances.RogueRate - Chances.UnrelatedRate) * StandardNormal.Density(distance / sd) / sd
            + Chances.RogueRate * StandardNormal.Density((distance - Math.Log(RogueFactor)) / rogueSd) / rogueSd
            + Chances.UnrelatedRate * StandardNormal.Density(distance / unrelatedSd) / unrelatedSd;
    }

    public double Density(double rate) => rate <= 0 ? 0 : LogRateDensity(Math.Log(rate / Median), LogSd, 0) / rate;

    /// <summary>A ladder of normal rates that stands for the distribution. Their walls are not yet set.</summary>
    public List<Hypothesis> Hypotheses()
    {
        var step = Math.Clamp(StepInSds * LogSd, FinestStep, CoarsestStep);
        var blur = step / 2;
        var slowest = (int)Math.Ceiling((ReachInSds * LogSd + SlowMargin) / step);
        var fastest = (int)Math.Ceiling((ReachInSds * LogSd + FastMargin) / step);
        var ladder = new List<Hypothesis>(slowest + fastest + 1);
        for (var rung = -slowest; rung <= fastest; rung++)
        {
            var rate = Median * Math.Exp(rung * step + blur * blur / 2);
            var sd = rate * (rung == -slowest ? SlowestRungCov : blur);
            ladder.Add(
                new Hypothesis(LogRateDensity(rung * step, LogSd, blur), new WallAndRate(0, rate, 1, sd * sd, 0))
            );
        }

        return ladder;
    }
}
