using MathNet.Numerics.Distributions;
using RbiPlatform.Assessment.Designs;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Design;
using RbiPlatform.Models.Design.Campaigns;

namespace RbiPlatform.Assessment.Campaigns;

/// <summary>A component in service, with what is at stake there up to a campaign's horizon.</summary>
/// <param name="Due">Its date in the plan, if it reaches a limit before the horizon.</param>
/// <param name="MinimumVariance">The doubt about its minimum wall, which no reading resolves.</param>
internal sealed record CampaignMember(
    ComponentDetails Details,
    CampaignWall Wall,
    NextInspection? Due,
    double? FailureProbability,
    double MinimumVariance
)
{
    /// <summary>The probability of failure that its consequence tolerates.</summary>
    public double Limit { get; private init; }

    /// <summary>Failure probability times consequence at the horizon. Infinite for a wall that cannot be forecast.</summary>
    public double Risk { get; private init; }

    public MaximumInterval? Maximum { get; init; }

    public DateOnly? LastSeen { get; private init; }

    /// <summary>The day of that limit. It is later than the date in the plan where that date is only advice.</summary>
    public DateOnly? Deadline { get; init; }

    /// <summary>
    /// For each shutdown, the day on which the wall will be due again if it is read then, and is as expected.
    /// </summary>
    public IReadOnlyList<DateOnly> DueAgain { get; init; } = [];

    /// <summary>The day of the first limit that only a reading of this very wall can meet.</summary>
    public DateOnly OwnReadingBy { get; init; }

    public bool IsBelowMinimum { get; init; }

    /// <summary>Whether it was never read, and is inferred from its neighbours.</summary>
    public bool IsInferred { get; init; }

    /// <summary>
    /// The expected cost of failures before the first shutdown, which no reading in the campaign can prevent.
    /// </summary>
    public double LossAlready { get; init; }

    public double FailureCost { get; private init; }

    public bool CostAssumed { get; private init; }

    public bool ReplacementAssumed { get; private init; }

    /// <summary>(minimum − mean)/sd of the normal wall that would have this failure probability.</summary>
    public static double Shortfall(double probability) =>
        Normal.InvCDF(0, 1, Math.Clamp(probability, 1e-300, 1 - 1e-16));

    /// <summary>Without its limits.</summary>
    public static CampaignMember Of(AssessedWall assessed, CampaignCalendar calendar)
    {
        var (posterior, forecast, _, settings, _, minimum) = assessed;
        var details = posterior.Details;
        var consequence = RiskMatrix.ConsequenceOf(details, settings);
        var limit = settings.Risk.ProbabilityLimits[consequence.Category];
        var cost = details.InspectionCost ?? settings.Costs.Inspection;
        var replacement = details.ReplacementCost ?? settings.Costs.Replacement;
        var probability = forecast.Figures.Horizon?.FailureProbability;
        var dated = assessed.Dated();
        double[] failedBy = [.. calendar.Shutdowns.Select(date => dated?.FailureProbability(date) ?? 0)];

        // Without a replacement cost, the wall is taken to be replaced once its failure probability passes its limit.
        var decision = probability is { } p
            ? new ReplaceOrLeave(Shortfall(p), replacement ?? limit * consequence.Cost, consequence.Cost)
            : null;
        var stake = new CampaignWall(
            cost ?? 1,
            decision,
            [.. failedBy.Select(by => consequence.Cost * Math.Max(0, by - failedBy[0]))],
            Reachability.Of(details) != Reach.Unreachable
        );

        return new CampaignMember(
            details,
            stake,
            null,
            probability,
            Math.Pow(minimum?.MedianMm * minimum?.LogSd ?? 0, 2)
        )
        {
            Limit = limit,
            FailureCost = consequence.Cost,
            Risk = forecast.Figures.ThicknessMm is null ? double.PositiveInfinity : consequence.Cost * probability ?? 0,
            Maximum = forecast.Maximum,
            LastSeen = forecast.LastSeen,
            CostAssumed = cost is null,
            ReplacementAssumed = replacement is null && decision is not null,
        };
    }
}
