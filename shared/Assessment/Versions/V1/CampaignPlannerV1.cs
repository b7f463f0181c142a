using RbiPlatform.Assessment.Campaigns;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Assessment.Updating.DlmModel;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Versions.V1;

/// <summary>Only a maximum interval came round again, and unread walls of a correlated circuit had none.</summary>
internal sealed class CampaignPlannerV1(ModelVersion model, CampaignCalendar calendar)
    : CampaignPlanner(model, calendar)
{
    public static NextInspection IntervalAfter(DateOnly seen, MaximumInterval maximum) =>
        new(
            Years.After(seen, maximum.Years),
            $"The longest interval allowed {maximum.Source} is {maximum.Years:0.##} years after {seen.Iso()}.",
            DueRule.MaximumInterval
        );

    protected override CircuitFit Beliefs(DlmFit fit) =>
        UpdaterV1.Correlated(fit, [.. Calendar.Shutdowns, Calendar.Horizon]);

    protected override CampaignDuty[] Duties(IReadOnlyList<CampaignGroup> groups) =>
        CampaignDutiesV1.Of(groups, Calendar);

    protected override CampaignMember WithLimits(CampaignMember member, AssessedWall wall)
    {
        var forecast = wall.Posterior.Belief?.InferredOn is null
            ? wall.Forecast
            : wall.Forecast with
            {
                Maximum = null,
            };
        var due = wall.Next.Rule is DueRule.CostOptimum or DueRule.MaximumInterval
            ? FirstLimit(forecast, member.Limit, wall.Settings)
            : wall.Next;
        return member with { Due = due?.Date < Calendar.Horizon ? due : null, Maximum = forecast.Maximum };
    }

    private static NextInspection? FirstLimit(ComponentForecast forecast, double limit, CircuitSettings settings)
    {
        var limits = new List<NextInspection>();
        if (forecast.LimitReached is { } reached)
        {
            limits.Add(
                new NextInspection(
                    reached,
                    $"Its failure probability reaches {Format.Percent(limit)}.",
                    DueRule.RiskLimit
                )
            );
        }

        if (forecast is { LastSeen: { } seen, Maximum: { } maximum })
        {
            limits.Add(IntervalAfter(seen, maximum));
        }

        if (settings.Inspection.HalfLifeBinding && forecast.Figures.Code.DueDate is { } half)
        {
            limits.Add(new NextInspection(half, "The settings make the API half-life rule binding.", DueRule.HalfLife));
        }

        return limits.MinBy(due => due.Date);
    }
}
