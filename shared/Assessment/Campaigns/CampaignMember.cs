using MathNet.Numerics.Distributions;
using RbiPlatform.Assessment.Designs;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Design;
using RbiPlatform.Models.Design.Campaigns;

namespace RbiPlatform.Assessment.Campaigns;

/// <summary>A component in service, with what is at stake there up to a campaign's horizon.</summary>
/// <param name="Due">The first limit that it reaches before the horizon, if any.</param>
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

    public MaximumInterval? Maximum { get; private init; }

    public DateOnly? LastSeen { get; private init; }

    public bool CostAssumed { get; private init; }

    public bool ReplacementAssumed { get; private init; }

    /// <summary>(minimum − mean)/sd of the normal wall that would have this failure probability.</summary>
    public static double Shortfall(double probability) =>
        Normal.InvCDF(0, 1, Math.Clamp(probability, 1e-300, 1 - 1e-16));

    public static CampaignMember Of(
        ComponentPosterior posterior,
        IWallForecast? wall,
        ComponentForecast forecast,
        NextInspection next,
        CircuitSettings settings,
        CampaignCalendar calendar
    )
    {
        var details = posterior.Details;
        var minimum = WallLimits.For(posterior, settings).Failure;
        var consequence = RiskMatrix.ConsequenceOf(details, settings);
        var limit = settings.Risk.ProbabilityLimits[consequence.Category];
        var cost = details.InspectionCost ?? settings.Costs.Inspection;
        var replacement = details.ReplacementCost ?? settings.Costs.Replacement;
        var probability = forecast.Figures.Horizon?.FailureProbability;
        var dated = wall is null ? null : new DatedForecast(wall, minimum);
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

        // The locations that have been read keep a correlated circuit within its maximum interval. The others need not be.
        forecast = posterior.Belief?.InferredOn is null ? forecast : forecast with { Maximum = null };
        var due = next.Rule is DueRule.CostOptimum or DueRule.MaximumInterval
            ? FirstLimit(forecast, limit, settings)
            : next;
        return new CampaignMember(
            details,
            stake,
            due?.Date < calendar.Horizon ? due : null,
            probability,
            Math.Pow(minimum?.MedianMm * minimum?.LogSd ?? 0, 2)
        )
        {
            Limit = limit,
            Risk = forecast.Figures.ThicknessMm is null ? double.PositiveInfinity : consequence.Cost * probability ?? 0,
            Maximum = forecast.Maximum,
            LastSeen = forecast.LastSeen,
            CostAssumed = cost is null,
            ReplacementAssumed = replacement is null && decision is not null,
        };
    }

    /// <summary>A cost optimum is advice, and the campaign weighs costs itself. The limit behind it still binds.</summary>
    private static NextInspection? FirstLimit(ComponentForecast forecast, double limit, CircuitSettings settings) =>
        new NextInspection?[]
        {
            forecast.LimitReached is { } reached
                ? new NextInspection(
                    reached,
                    $"Its failure probability reaches {Format.Percent(limit)}.",
                    DueRule.RiskLimit
                )
                : null,
            forecast is { LastSeen: { } seen, Maximum: { } maximum } ? IntervalAfter(seen, maximum) : null,
            settings.Inspection.HalfLifeBinding && forecast.Figures.Code.DueDate is { } half
                ? new NextInspection(half, "The settings make the API half-life rule binding.", DueRule.HalfLife)
                : null,
        }
            .OfType<NextInspection>()
            .MinBy(due => due.Date);

    public static NextInspection IntervalAfter(DateOnly seen, MaximumInterval maximum) =>
        new NextInspection(
            Years.After(seen, maximum.Years),
            $"The longest interval allowed {maximum.Source} is {maximum.Years:0.##} years after {seen.Iso()}.",
            DueRule.MaximumInterval
        );
}
