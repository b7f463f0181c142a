using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Models.Design.Campaigns;

namespace RbiPlatform.Assessment.Campaigns;

/// <summary>What to inspect in which shutdown, across the plant: a pure function of history, a date and the terms.</summary>
internal static class CampaignPlanner
{
    /// <param name="progress">Told the share of the work that is done.</param>
    public static PlantCampaign Plan(
        PlantHistory plant,
        DateOnly asOf,
        PlantCampaignTerms terms,
        Action<double>? progress = null,
        CancellationToken cancel = default
    )
    {
        var calendar = CampaignCalendar.Of(terms, plant.Settings, asOf);
        var circuits = plant.Circuits();
        var groups = new List<CampaignGroup>();
        foreach (var (index, circuit) in circuits.Index())
        {
            cancel.ThrowIfCancellationRequested();
            groups.AddRange(CampaignGroup.Of(circuit, calendar));
            progress?.Invoke(0.5 * (index + 1) / circuits.Count);
        }

        return Plan(
            groups,
            calendar,
            terms.Budget,
            plant.Settings,
            share => progress?.Invoke(0.5 + (0.5 * share)),
            cancel
        );
    }

    /// <param name="groups">Of every circuit, in order of id.</param>
    public static PlantCampaign Plan(
        IReadOnlyList<CampaignGroup> groups,
        CampaignCalendar calendar,
        double budget,
        PlantSettings settings,
        Action<double>? progress = null,
        CancellationToken cancel = default
    )
    {
        var duties = CampaignDuties.Of(groups, calendar);
        var shutdownCost = settings.Plant.Costs.Campaign ?? 0;
        var search = new CampaignSearch(
            [.. groups.Select(group => group.Circuit)],
            [.. duties.Select(duty => duty.Duty)],
            calendar.Shutdowns.Count,
            shutdownCost,
            cancel
        );
        var plan = search.Within(budget, progress);
        CampaignItem[] items =
        [
            .. plan
                .Picks.Select(pick =>
                    CampaignWording.Item(
                        pick,
                        groups[pick.Circuit].Members[pick.Wall],
                        pick.Duty is { } duty ? duties[duty] : null,
                        calendar
                    )
                )
                .OrderBy(item => item.Date)
                .ThenBy(item => item.Circuit, StringComparer.Ordinal)
                .ThenBy(item => item.Component, StringComparer.Ordinal),
        ];
        var outcomes = duties.Zip(plan.Duties, (duty, discharge) => (Duty: duty, Discharge: discharge)).ToList();
        UnmetLimit[] unmet =
        [
            .. outcomes
                .OrderBy(one => one.Discharge is Discharge.Read or Discharge.ByNeighbours)
                .ThenByDescending(one => (float)one.Duty.Member.Risk)
                .Select(one => CampaignWording.Unmet(one.Duty, one.Discharge, calendar))
                .OfType<UnmetLimit>()
                .DistinctBy(limit => limit.Component),
        ];
        ShutdownWork Work(DateOnly date) =>
            items.Where(item => item.Date == date).ToList() is [_, ..] own
                ? new ShutdownWork(date, own.Count, shutdownCost + own.Sum(item => item.Cost))
                : new ShutdownWork(date, 0, 0);

        return new PlantCampaign(
            calendar.AsOf,
            calendar.Horizon,
            budget,
            [.. calendar.Shutdowns.Select(Work)],
            items,
            unmet
        )
        {
            Cost = plan.Cost,
            BudgetForLimits = search.CostOfDuties(),
            ExpectedLossWithout = plan.LossBefore,
            ExpectedLoss = plan.LossAfter,
            CoveredByNeighbours =
            [
                .. outcomes
                    .Where(one => one.Discharge == Discharge.ByNeighbours)
                    .Select(one => one.Duty.Member.Details.Id)
                    .Order(StringComparer.Ordinal),
            ],
            Notes = [.. CampaignWording.Notes(groups, calendar)],
        };
    }
}
