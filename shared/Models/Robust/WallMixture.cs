using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Models.Robust;

/// <summary>The robust model's belief about a wall on a day. Times are years after that day.</summary>
/// <param name="Parts">Their weights add up to 1.</param>
/// <param name="AgeYears">The wall's age on that day, which sets its pace.</param>
internal sealed record WallMixture(Hypothesis[] Parts, Wander Wander, Pace Pace, double AgeYears)
{
    /// <summary>The wall's own chance of quickening, and a little for its circuit's, whose changes are milder.</summary>
    private const double QuickeningPerYear = Chances.QuickeningPerYear + Chances.CircuitChangePerYear / 3;

    /// <summary>
    /// The forecast branches too. That gives the thin tail its weight, and makes small probabilities honest.
    /// </summary>
    public NormalMixture Wall(double years)
    {
        var stretch = Pace.Between(AgeYears, AgeYears + years);
        var passages = years > 0 ? Ahead(years) : [Passage.Steady(1)];
        var walls = new WeightedNormal[Parts.Length * passages.Length];
        var count = 0;
        foreach (var passage in passages)
        {
            foreach (var part in Parts)
            {
                var state = passage.Carry(part.State, stretch, Wander);
                walls[count++] = new WeightedNormal(
                    part.Weight * passage.Chance,
                    state.WallMm,
                    Math.Sqrt(state.WallVariance)
                );
            }
        }

        return new NormalMixture(walls);
    }

    /// <summary>The rate if nothing changes it but drift and age.</summary>
    public NormalMixture Rate(double years)
    {
        var stretch = Pace.Between(AgeYears, AgeYears + years);
        var pace = Pace.At(AgeYears + years);
        WeightedNormal RateOf(Hypothesis part)
        {
            var state = part.State.After(stretch, Wander);
            return new WeightedNormal(part.Weight, pace * state.Rate, pace * Math.Sqrt(state.RateVariance));
        }

        return new NormalMixture([.. Parts.Select(RateOf)]);
    }

    /// <summary>The probability that the wall is below a minimum. It never falls as the years pass.</summary>
    public double FailureProbability(double minimumMm, double years)
    {
        var stretch = Pace.Between(AgeYears, AgeYears + years);
        var sum = 0.0;
        foreach (var passage in Ahead(years))
        {
            foreach (var part in Parts)
            {
                sum +=
                    passage.Chance
                    * part.Weight
                    * StandardNormal.Below(Shortfall(part.State, passage, stretch, minimumMm));
            }
        }

        return Math.Min(1, sum);
    }

    private static Passage[] Ahead(double years)
    {
        var quickens = Chances.Within(years, QuickeningPerYear);
        return
        [
            Passage.Steady(1 - quickens),
            Passage.Quickening(quickens / 2, at: 0.25),
            Passage.Quickening(quickens / 2, at: 0.7),
        ];
    }

    /// <summary>
    /// In standard deviations. Once the mean has passed the minimum, the band stops widening: a wider band would
    /// then move weight back above the minimum, as if steel could grow.
    /// </summary>
    private double Shortfall(in WallAndRate now, in Passage passage, Stretch stretch, double minimumMm)
    {
        var then = passage.Carry(now, stretch, Wander);
        var variance = then.WallVariance;
        if (now.WallMm <= minimumMm)
        {
            variance = now.WallVariance;
        }
        else if (then.WallMm < minimumMm)
        {
            var untilCrossing = stretch.Share((now.WallMm - minimumMm) / (now.WallMm - then.WallMm));
            variance = passage.Carry(now, untilCrossing, Wander).WallVariance;
        }

        return (minimumMm - then.WallMm) / Math.Sqrt(variance);
    }
}
