namespace RbiPlatform.Models.Robust.Learning;

/// <summary>A course of a circuit, and its probability.</summary>
internal sealed record WeighedCourse(CircuitCourse Course, double Chance);

/// <summary>
/// Weighs a course in which a circuit's rates keep doubling against a steady one, by their Bayes factor. Three things
/// look like a speed-up at first, and must not pass for one: a survey that reads thin, one step in the rates, and the
/// creep that upsets of single walls add up to.
/// </summary>
internal static class SpeedUpSearch
{
    /// <summary>The doubling time of that creep, which every forecast allows for already.</summary>
    private const double CreepDoublingYears = 18;

    /// <summary>Unless a creep gains this much log likelihood, nothing faster is tried.</summary>
    private const double LeastHint = 0.1;

    /// <summary>Walls share their surveys' errors, so however many there are, they count as no more than this.</summary>
    private const double IndependentWalls = 40;

    /// <summary>What the shared residuals pay, in log likelihood, for a doubling time that was fitted to them.</summary>
    private const double FittedDoublingCost = 1;

    /// <summary>The slope at which the walls' evidence raises the odds, until the shared residuals bear it out.</summary>
    private const double OddsPerLogLikelihood = 1.4;

    /// <summary>A less probable speed-up would hardly move a band.</summary>
    private const double LeastChance = 0.15;

    /// <summary>See <see cref="Quantised"/>.</summary>
    private const double ChanceStep = 0.05;

    /// <summary>Null if the surveys give too little sign of a speed-up.</summary>
    public static WeighedCourse? Find(
        CircuitCourse steady,
        IReadOnlyList<PlaceRecord> places,
        RobustParameters given,
        Memo? memo
    )
    {
        if (!given.MaySpeedUp || steady.Uncorrected.GainFromSpeedUp(CreepDoublingYears) < LeastHint)
        {
            return null;
        }

        var faster = CircuitCourse.Of(places, given, speedsUp: true, memo?.Part("speeding up"));
        var oddsAgainst = Math.Exp(-LogBayesFactor(steady, faster)) * (1 - Chances.SpeedingUp) / Chances.SpeedingUp;
        var chance = Quantised.To(1 / (1 + oddsAgainst), ChanceStep);
        return chance >= LeastChance ? new WeighedCourse(faster, chance) : null;
    }

    private static double LogBayesFactor(CircuitCourse steady, CircuitCourse faster)
    {
        var byWalls = ByWalls(steady.Uncorrected, faster.Uncorrected);
        if (byWalls <= 0 || faster.Effects.LogEvidence - steady.Effects.LogEvidence is not { } byRounds)
        {
            return byWalls;
        }

        // Only the rounds' shared residuals tell a speed-up from an offset or a step. Until they do, the walls' own
        // evidence raises the odds in proportion, and not exponentially. Residuals that speak against it count in full.
        var beyondStep = steady.Effects.LikelyChange is null ? byWalls : ByWalls(steady.Learning, faster.Uncorrected);
        var suspicion = Math.Log(1 + OddsPerLogLikelihood * Math.Clamp(beyondStep, 0, byWalls)) + Math.Min(0, byRounds);
        return Math.Min(byWalls, Math.Max(byRounds - FittedDoublingCost, suspicion));
    }

    /// <summary>The log Bayes factor from each wall's own surveys, against the better of a steady course and a creep.</summary>
    private static double ByWalls(SharedLearning steady, SharedLearning faster)
    {
        var best = faster.Likeliest;
        var creep = best with { SpeedUp = best.SpeedUp!.Value with { DoublingYears = CreepDoublingYears } };
        var lead = Math.Min(
            faster.LogEvidence - steady.LogEvidence,
            faster.LogLikelihood(best) - faster.LogLikelihood(creep)
        );
        return lead / (1 + (faster.Walls.Count() - 1) / IndependentWalls);
    }
}
