using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Assessment.Updating.DlmModel;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Models.Design.Campaigns;

namespace RbiPlatform.Assessment.Campaigns;

/// <summary>Pays first for the readings that limits call for, and then for those that are worth their cost.</summary>
internal class CampaignPlanner(ModelVersion model, CampaignCalendar calendar) : ICampaignPlanner
{
    private readonly SortedDictionary<string, IReadOnlyList<CampaignGroup>> circuits = new(StringComparer.Ordinal);

    protected CampaignCalendar Calendar => calendar;

    public void SetCircuit(CircuitHistory circuit) =>
        circuits[circuit.Id] = circuit.Components.Count == 0 ? [] : GroupsOf(circuit);

    public PlantCampaign Plan(
        double budget,
        PlantSettings settings,
        Action<double>? progress = null,
        CancellationToken cancel = default
    )
    {
        var groups = circuits.Values.SelectMany(circuit => circuit).ToList();
        var duties = Duties(groups);
        var members = groups.SelectMany(group => group.Members).ToList();
        var lossAlready = members.Sum(member => member.LossAlready);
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
                    ) with
                    {
                        Due = pick.Duty is { } paid && model.DatesCampaignReadings ? duties[paid].Deadline : null,
                    }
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
            ExpectedLossWithout = plan.LossBefore + lossAlready,
            ExpectedLoss = plan.LossAfter + lossAlready,
            EquipmentLossWithout = LossByEquipment(
                members,
                members.Select(member => member.Wall.Decision?.LossUninspected ?? 0)
            ),
            EquipmentLoss = LossByEquipment(members, plan.WallLosses),
            CoveredByNeighbours =
            [
                .. outcomes
                    .Where(one => one.Discharge == Discharge.ByNeighbours)
                    .Select(one => one.Duty.Member.Details.Id)
                    .Order(StringComparer.Ordinal),
            ],
            Notes = [.. CampaignWording.Notes(groups, calendar), .. CampaignWording.MissedTurns(outcomes)],
        };
    }

    /// <summary>The same beliefs as the live plan's, so that a wall has one due date.</summary>
    protected virtual CircuitFit Beliefs(DlmFit fit) =>
        DlmCircuit.Beliefs(fit, Years.After(calendar.AsOf, fit.Settings.HorizonYears));

    protected virtual CampaignMember WithLimits(CampaignMember member, AssessedWall wall) =>
        CampaignLimits.Add(member, wall, calendar);

    protected virtual CampaignDuty[] Duties(IReadOnlyList<CampaignGroup> groups) => CampaignDuties.Of(groups, calendar);

    /// <summary>
    /// One circuit's part in a campaign. A circuit that its model refuses is due now, and holds up no other.
    /// </summary>
    private List<CampaignGroup> GroupsOf(CircuitHistory circuit)
    {
        var (posterior, fit) = Update(circuit);
        var correlated = fit?.InService.Select(location => fit.Evidence.Members[location].Details.Id).ToHashSet() ?? [];
        var members = InParallel.Map(Assess(posterior), wall =>
        {
            var member = WithLimits(CampaignMember.Of(wall, calendar), wall);
            var errorMm = posterior.Summary.MeasurementSdMm ?? 0;
            var alone = correlated.Contains(member.Details.Id)
                ? null
                : LoneWall.Space(wall.Wall, errorMm, member.MinimumVariance, calendar);
            return (Member: member, Alone: alone);
        });

        CampaignMember[] together = [.. members.Where(one => one.Alone is null).Select(one => one.Member)];
        var lone = members
            .Where(one => one.Alone is not null)
            .Select(one => new CampaignGroup([one.Member], one.Alone!, posterior.Summary.Failure));
        return together.Length == 0
            ? [.. lone]
            : [new CampaignGroup(together, CampaignGroup.Correlated(fit!, together, calendar)), .. lone];
    }

    private double? LossByEquipment(List<CampaignMember> members, IEnumerable<double> losses) =>
        model.LossByEquipment(
            members.Zip(losses, (member, loss) =>
                (Place.Of(member.Details), loss + member.LossAlready, member.FailureCost)
            )
        );

    private List<AssessedWall> Assess(CircuitPosterior posterior)
    {
        var forecast = model.Forecast(posterior, calendar.Horizon);
        var walls = new List<AssessedWall>();
        foreach (var (index, figures) in model.Schedule(forecast).Components.Index())
        {
            if (figures.NextInspection is { } next)
            {
                var component = posterior.Components[index];
                var wall = figures.ThicknessMm is null ? null : component.Belief?.Forecast();
                var minimum = figures.MinimumMm is null
                    ? null
                    : model.Limits(component.Details, component.NominalMm, posterior.Settings).Failure;
                walls.Add(
                    new AssessedWall(component, forecast.Components[index], next, posterior.Settings, wall, minimum)
                );
            }
        }

        return walls;
    }

    private (CircuitPosterior Posterior, DlmFit? Fit) Update(CircuitHistory circuit)
    {
        if (circuit.Settings.Model != ModelNames.Dlm)
        {
            return (model.UpdateOrReport(circuit, calendar.AsOf), null);
        }

        try
        {
            var fit = model.FitCorrelated(circuit, calendar.AsOf);
            return (Updater.Update(model.Complete(circuit), calendar.AsOf, _ => Beliefs(fit)), fit);
        }
        catch (RefusedException refusal)
        {
            return (model.Failed(circuit, calendar.AsOf, refusal.Message), null);
        }
    }
}
