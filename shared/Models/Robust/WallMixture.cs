using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Models.Robust;

/// <summary>The robust model's belief about a wall on a day. Times are years after that day.</summary>
/// <param name="Parts">Their weights add up to 1.</param>
/// <param name="AgeYears">The wall's age on that day, which sets its pace.</param>
internal sealed record WallMixture(Hypothesis[] Parts, ProcessNoise ProcessNoise, Pace Pace, double AgeYears)
{
    /// <summary>
    /// The wall's own chance of speeding up, and a little for its circuit's, whose changes are milder.
    /// </summary>
    private const double AccelerationPerYear = Chances.AccelerationPerYear + Chances.CircuitChangePerYear / 3;

    /// <summary>The day of an acceleration is unknown, so two shares of the time ahead stand for it.</summary>
    private const double EarlyShare = 0.25;

    /// <summary>The later of the two.</summary>
    private const double LateShare = 0.7;

    /// <summary>The belief under the circuit's less likely course. Every forecast is weighed between the two.</summary>
    public RivalBelief? Rival { get; init; }

    /// <summary>Under whichever of its courses speeds up. Null if neither does.</summary>
    public (double Chance, double DoublingYears)? SpeedUp =>
        this switch
        {
            { Pace.DoublingYears: { } years } => (1 - (Rival?.Chance ?? 0), years),
            { Rival: { Belief.Pace.DoublingYears: { } years } rival } => (rival.Chance, years),
            _ => null,
        };

    /// <summary>
    /// The forecast branches too. That gives the thin tail its weight, and makes small probabilities honest.
    /// </summary>
    public NormalMixture Wall(double years)
    {
        var stretch = Pace.Between(AgeYears, AgeYears + years);
        var transitions = years > 0 ? Ahead(years) : [RateTransition.Steady(1)];
        var walls = new WeightedNormal[Parts.Length * transitions.Length];
        var count = 0;
        foreach (var transition in transitions)
        {
            foreach (var part in Parts)
            {
                var state = transition.Carry(part.State, stretch, ProcessNoise);
                walls[count++] = new WeightedNormal(
                    part.Weight * transition.Chance,
                    state.WallMm,
                    Math.Sqrt(state.WallVariance)
                );
            }
        }

        var own = new NormalMixture(walls);
        return Rival is null ? own : own.MixedWith(Rival.Belief.Wall(YearsOf(Rival, years)), Rival.Chance);
    }

    /// <summary>The rate if nothing changes it but drift and age.</summary>
    public NormalMixture Rate(double years)
    {
        var stretch = Pace.Between(AgeYears, AgeYears + years);
        var pace = Pace.At(AgeYears + years);
        WeightedNormal RateOf(Hypothesis part)
        {
            var state = part.State.After(stretch, ProcessNoise);
            return new WeightedNormal(part.Weight, pace * state.Rate, pace * Math.Sqrt(state.RateVariance));
        }

        var own = new NormalMixture([.. Parts.Select(RateOf)]);
        return Rival is null ? own : own.MixedWith(Rival.Belief.Rate(YearsOf(Rival, years)), Rival.Chance);
    }

    /// <summary>The probability that the wall is below a minimum. It never falls as the years pass.</summary>
    public double FailureProbability(double minimumMm, double years)
    {
        var stretch = Pace.Between(AgeYears, AgeYears + years);
        var sum = 0.0;
        foreach (var transition in Ahead(years))
        {
            foreach (var part in Parts)
            {
                sum +=
                    transition.Chance
                    * part.Weight
                    * StandardNormal.Below(Shortfall(part.State, transition, stretch, minimumMm));
            }
        }

        if (Rival is not null)
        {
            sum = double.Lerp(sum, Rival.Belief.FailureProbability(minimumMm, YearsOf(Rival, years)), Rival.Chance);
        }

        return Math.Min(1, sum);
    }

    /// <summary>The two may stand on different days, if only one of them has a change since the last survey.</summary>
    private double YearsOf(RivalBelief rival, double years) => Math.Max(0, AgeYears + years - rival.Belief.AgeYears);

    private static RateTransition[] Ahead(double years)
    {
        var accelerates = Chances.Within(years, AccelerationPerYear);
        return
        [
            RateTransition.Steady(1 - accelerates),
            RateTransition.Acceleration(accelerates / 2, at: EarlyShare),
            RateTransition.Acceleration(accelerates / 2, at: LateShare),
        ];
    }

    /// <summary>
    /// In standard deviations. Once the mean has passed the minimum, the band stops widening: a wider band would
    /// then move weight back above the minimum, as if steel could grow.
    /// </summary>
    private double Shortfall(in WallAndRate now, in RateTransition transition, Stretch stretch, double minimumMm)
    {
        var then = transition.Carry(now, stretch, ProcessNoise);
        var variance = then.WallVariance;
        if (now.WallMm <= minimumMm)
        {
            variance = now.WallVariance;
        }
        else if (then.WallMm < minimumMm)
        {
            var untilCrossing = stretch.Share((now.WallMm - minimumMm) / (now.WallMm - then.WallMm));
            variance = transition.Carry(now, untilCrossing, ProcessNoise).WallVariance;
        }

        return (minimumMm - then.WallMm) / Math.Sqrt(variance);
    }
}

/// <param name="Chance">The probability of the course that it follows.</param>
internal sealed record RivalBelief(double Chance, WallMixture Belief);
