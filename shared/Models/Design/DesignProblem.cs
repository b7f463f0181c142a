using RbiPlatform.Models.Correlated;

namespace RbiPlatform.Models.Design;

/// <summary>What hangs on one location. A null minimum or cost leaves it out of the margins or the loss.</summary>
internal readonly record struct Stake(
    double? MinimumMm,
    double InspectionCost = 0,
    double? ReplacementCost = null,
    double? FailureCost = null
);

/// <summary>The four criteria of Little et al. (2004), Table II, and the total cost of Randell et al. (2010).</summary>
internal enum Criterion
{
    MaxSd,
    MeanSd,
    MinMargin,
    MeanMargin,
    TotalCost,
}

/// <summary>A design by every criterion. The margin is (mean − minimum)/sd at the horizon, after the design.</summary>
internal sealed record DesignOutcome(
    int Readings,
    double MaxSdMm,
    double MeanSdMm,
    double? MinMargin,
    double? MeanMargin,
    double InspectionCost,
    double? ExpectedLoss
)
{
    /// <summary>The parts of the expected loss, by location.</summary>
    public IReadOnlyList<double> WallLosses { get; init; } = [];

    public double? TotalCost => ExpectedLoss + InspectionCost;
}

/// <summary>One inspection of a circuit, to be designed. Candidate i and wall i are the same location.</summary>
internal sealed class DesignProblem
{
    /// <param name="campaignCost">Paid once if anything is read.</param>
    public DesignProblem(
        DesignSpace space,
        IReadOnlyList<Stake> stakes,
        double campaignCost = 0,
        VarianceOutlook? outlook = null
    )
    {
        Stakes = stakes;
        CampaignCost = campaignCost;
        Outlook = outlook;
        Spaces = outlook is null ? [space] : [space, outlook.Lower, outlook.Higher];
        Decisions = [.. Spaces.Select(DecisionsIn)];

        ReplaceOrLeave?[] DecisionsIn(DesignSpace one) =>
            [.. stakes.Select((stake, i) => Decision(stake, one.Mean[i], one.Variance[i]))];
    }

    public DesignSpace Space => Spaces[0];

    /// <summary>The space, then those under the lower and the higher level variance if the design is also to learn it.</summary>
    public DesignSpace[] Spaces { get; }

    /// <summary>By space, then by location.</summary>
    public ReplaceOrLeave?[][] Decisions { get; }

    public IReadOnlyList<Stake> Stakes { get; }

    public double CampaignCost { get; }

    public VarianceOutlook? Outlook { get; }

    public double Cost(IReadOnlyCollection<int> design) =>
        design.Count == 0 ? 0 : CampaignCost + design.Sum(i => Stakes[i].InspectionCost);

    public DesignOutcome Evaluate(int[] design) =>
        Outcome(design, [.. Spaces.Select(space => space.VarianceAfter(design))]);

    /// <param name="variances">For each space, what the design leaves.</param>
    public DesignOutcome Outcome(int[] design, double[][] variances)
    {
        double[] sd =
        [
            .. variances[0].Select(variance => Math.Sqrt(Math.Max(variance, WallPosterior.SmallestVariance))),
        ];
        double?[] margins = [.. Stakes.Select((stake, i) => (Space.Mean[i] - stake.MinimumMm) / sd[i])];
        var weights = Outlook?.Weights(design.Sum(i => Outlook.Precision[i])) ?? [1];
        double[] LossesIn(int space) =>
            [
                .. Decisions[space]
                    .Select((decision, i) => decision?.Loss(variances[space][i] / Spaces[space].Variance[i]) ?? 0),
            ];

        double[][] losses = [.. weights.Select((_, space) => LossesIn(space))];
        var isPriced = Decisions[0].Any(decision => decision is not null);
        double? loss = isPriced ? weights.Select((weight, space) => weight * losses[space].Sum()).Sum() : null;
        return new DesignOutcome(
            design.Length,
            sd.Max(),
            sd.Average(),
            margins.Min(),
            margins.Average(),
            Cost(design),
            loss
        )
        {
            WallLosses =
            [
                .. Stakes.Select((_, i) => weights.Select((weight, space) => weight * losses[space][i]).Sum()),
            ],
        };
    }

    private static ReplaceOrLeave? Decision(Stake stake, double meanMm, double variance)
    {
        if (stake is not { MinimumMm: { } minimum, ReplacementCost: { } replacement, FailureCost: { } failure })
        {
            return null;
        }

        return new ReplaceOrLeave((minimum - meanMm) / Math.Sqrt(variance), replacement, failure);
    }
}
