using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Models.Design.Campaigns;

namespace RbiPlatform.Assessment.Campaigns;

/// <summary>Pays first for the readings that limits call for, and then for those that are worth their cost.</summary>
internal sealed class CampaignPlanner(ModelVersion model, CampaignCalendar calendar) : ICampaignPlanner
{
    private readonly SortedDictionary<string, IReadOnlyList<CampaignGroup>> circuits = new(StringComparer.Ordinal);

    public void SetCircuit(CircuitHistory circuit) =>
        circuits[circuit.Id] = circuit.Components.Count == 0 ? [] : CampaignGroup.Of(model, circuit, calendar);

    public PlantCampaign Plan(
        double budget,
        PlantSettings settings,
        Action<double>? progress = null,
        CancellationToken cancel = default
    )
    {
        var groups = circuits.Values.SelectMany(circuit => circuit).ToList();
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
