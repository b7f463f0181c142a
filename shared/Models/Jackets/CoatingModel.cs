using RbiPlatform.Models.BayesianNetworks;

namespace RbiPlatform.Models.Jackets;

/// <summary>What inspections have shown of the present coat. Ages are years since it was applied.</summary>
internal sealed record CoatingEvidence
{
    /// <summary>The greatest age at which no corrosion was seen.</summary>
    public double? IntactAtAge { get; init; }

    /// <summary>The least age at which corrosion was seen.</summary>
    public double? IndicationAtAge { get; init; }

    /// <summary>The latest measurement of wall loss.</summary>
    public (double Age, double LossMm)? Measured { get; init; }
}

/// <summary>
/// Corrosion under a coat in three phases: none while the coat is sound, a rate that rises linearly as it breaks down,
/// and then the bare steel's rate (Montes-Iturrizaga et al., 2009, figure 1 and tables 3 to 5).
/// </summary>
/// <param name="ClassEndsYears">Where each class of failure time ends. The last class is open and has no end.</param>
/// <param name="FailureYears">The failure time that stands for each class.</param>
/// <param name="RatesMmPerYear">The rates at which bare steel may corrode.</param>
/// <param name="Prior">The joint probability of each class and rate, the rate varying fastest.</param>
/// <param name="OnsetShare">The share of the failure time at which breakdown begins: the paper's k.</param>
/// <param name="HeavyLossMm">A measured loss above this is heavy.</param>
/// <param name="MisreadProbability">The probability that a measurement falls on the wrong side of that bound.</param>
internal sealed record CoatingModel(
    double[] ClassEndsYears,
    double[] FailureYears,
    double[] RatesMmPerYear,
    double[] Prior,
    double OnsetShare,
    double HeavyLossMm,
    double MisreadProbability
)
{
    /// <summary>The years of bare-steel corrosion that add up to the loss at this age.</summary>
    public double BareYears(double failureYears, double age)
    {
        var onset = OnsetShare * failureYears;
        var breakdown = failureYears - onset;
        if (age <= onset)
        {
            return 0;
        }

        if (age < failureYears)
        {
            return (age - onset) * (age - onset) / (2 * breakdown);
        }

        return breakdown / 2 + age - failureYears;
    }

    /// <summary>The joint probability of each class and rate given the evidence, in the order of <see cref="Prior"/>.</summary>
    public double[] Posterior(CoatingEvidence seen)
    {
        var network = new BayesianNetwork();
        var byClass = Prior.Chunk(RatesMmPerYear.Length).ToArray();
        var failure = network.Add(
            new ProbabilityTable(
                "the coating's failure time",
                byClass.Length,
                Array.ConvertAll(byClass, row => Math.Min(1, row.Sum()))
            )
        );
        var rate = network.Add(
            new ProbabilityTable("the corrosion rate", RatesMmPerYear.Length, Array.ConvertAll(byClass, Normalised)),
            failure
        );
        List<Evidence> evidence = [];
        if (seen.IntactAtAge is { } intact)
        {
            evidence.Add(Evidence.Where(failure, state => state >= ClassOf(intact)));
        }

        if (seen.IndicationAtAge is { } indication)
        {
            evidence.Add(Evidence.Where(failure, state => state <= ClassOf(indication)));
        }

        if (seen.Measured is var (age, measuredMm))
        {
            var losses = LossesMm(seen with { Measured = null }, age);
            var heavy = network.Add(
                ProbabilityTable.Certain("the measured corrosion", 2, losses.Select(mm => mm > HeavyLossMm ? 1 : 0)),
                failure,
                rate
            );
            var agrees = 1 - MisreadProbability;
            evidence.Add(
                new Evidence(
                    heavy,
                    measuredMm > HeavyLossMm ? [MisreadProbability, agrees] : [agrees, MisreadProbability]
                )
            );
        }

        return network.Joint([failure, rate], evidence);
    }

    /// <summary>The wall lost by this age for each class and rate, counted on from the last time that the loss was known.</summary>
    public IEnumerable<double> LossesMm(CoatingEvidence seen, double age)
    {
        var (knownAge, knownMm) = seen.Measured ?? (seen.IntactAtAge ?? 0, 0);
        return FailureYears.SelectMany(years =>
            RatesMmPerYear.Select(rate => knownMm + rate * (BareYears(years, age) - BareYears(years, knownAge)))
        );
    }

    /// <summary>The model for the next coat. Heavy corrosion tells of the site, so what it taught is kept; the rest ends with the coat.</summary>
    public CoatingModel Recoated(CoatingEvidence seen) =>
        seen.Measured?.LossMm > HeavyLossMm ? this with { Prior = Posterior(seen) } : this;

    private int ClassOf(double age) => ClassEndsYears.Count(end => end <= age);

    // A class that has been ruled out still needs a valid row, though it carries no weight.
    private static double[] Normalised(double[] weights)
    {
        var total = weights.Sum();
        return Array.ConvertAll(weights, weight => total > 0 ? weight / total : 1.0 / weights.Length);
    }
}
