using Npgsql;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Jackets;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Shutdowns;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Shutdowns;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;
using RbiPlatform.History.Results;
using RbiPlatform.Reporting.Equipment;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Plans;

/// <param name="Outcome">"open", "done", "bad-result" or "cancelled", and for the repair of a wall also "replaced" or "retired".</param>
internal sealed record TrackedTask(PlanTask Task, string Outcome);

/// <summary>Sets a plan's actions, equipment's tasks, jacket visits and hot spots beside what has been recorded since.</summary>
internal sealed class TaskProgress(
    NpgsqlDataSource database,
    PlanReader plans,
    ActionReader actions,
    HistoryReader history,
    WallsInWindow walls,
    EquipmentQueries equipment,
    TimeProvider clock
)
{
    public async Task<List<TrackedTask>> TrackAsync(Plan plan, CancellationToken cancellation)
    {
        var tasks = await plans.TasksAsync(plan.Id, cancellation);
        var (window, today) = (plan.Window(), clock.Today());
        var closed = (await actions.ListAsync(onlyOpen: false, null, cancellation))
            .Where(action => action.Closed is { } end && window.Holds(clock.DayOf(end.At)))
            .ToDictionary(action => action.Id, action => action.State);
        var repairs = tasks.Where(task => task.Kind == WorkKinds.Repair).Select(ShutdownPlans.WorkOf).ToList();
        var dates = repairs is [] ? [] : await walls.OfAsync(window, repairs, cancellation);
        var plant = await history.EquipmentAsync(HistoryReader.Now, cancellation);
        var tracked = new List<TrackedTask>();
        foreach (var group in tasks.GroupBy(task => (task.Kind, task.Id)))
        {
            var (kind, id) = group.Key;
            Func<PlanTask, string> outcomeOf = kind switch
            {
                PlanTask.Equipment when id == Thinning.Id => await OfThinningAsync(plan, plant, cancellation),
                PlanTask.Equipment => task => TaskOutcomes.Of(task, plan, plant, today),
                PlanTask.Jacket => await OfMembersAsync(plan, id, cancellation),
                PlanTask.HotSpots when today >= window.From => await OfHotSpotsAsync(id, cancellation),
                WorkKinds.Repair when window.Holds(dates.GetValueOrDefault(id).Replaced) => _ => Outcomes.Replaced,
                WorkKinds.Repair when dates.GetValueOrDefault(id).Due is null => _ => Outcomes.Retired,
                _ => task =>
                    closed.GetValueOrDefault(task.Work?.Action ?? (kind == PlanTask.Action ? id : ""), Outcomes.Open),
            };
            tracked.AddRange(group.Select(task => new TrackedTask(task, outcomeOf(task))));
        }

        return tracked;
    }

    private async Task<Func<PlanTask, string>> OfThinningAsync(
        Plan plan,
        PlantEquipment plant,
        CancellationToken cancellation
    )
    {
        var window = plan.Window();
        var pieces = (await equipment.AllAsync(cancellation))
            .Where(piece => !piece.Flags.Contains(EquipmentFlags.NotListed))
            .ToLookup(piece => piece.Id);
        var workedOn = (await walls.OfAsync(window, [], cancellation))
            .Values.Where(wall => window.Holds(wall.LastRead) || window.Holds(wall.Replaced))
            .Select(wall => wall.Place.Equipment)
            .ToHashSet();
        return task =>
            pieces[task.Subject].FirstOrDefault() is { } piece
                ? TaskOutcomes.OfThinning(piece, plan.Until, workedOn.Contains(task.Subject))
                : TaskOutcomes.Of(task, plan, plant, clock.Today());
    }

    private async Task<Func<PlanTask, string>> OfHotSpotsAsync(string id, CancellationToken cancellation)
    {
        var campaign = await PublishedResults.HotSpots.LoadAsync(Sql.On(database), id, cancellation);
        return _ =>
            campaign?.Value.Assessment.Advice switch
            {
                CampaignAdvice.Stop => Outcomes.Done,
                CampaignAdvice.Escalate => Outcomes.BadResult,
                _ => Outcomes.Open,
            };
    }

    /// <summary>
    /// A member's latest records since the plan decide. A finding stays bad until the member is restored.
    /// </summary>
    private async Task<Func<PlanTask, string>> OfMembersAsync(Plan plan, string id, CancellationToken cancellation)
    {
        var facts = await history.StreamsAsync<JacketFact>(StreamKind.Jacket, [id], HistoryReader.Now, cancellation);
        var known = facts
            .Where(stored => stored.Position <= plan.Basis.Position)
            .Select(stored => stored.Fact.Record?.Id)
            .ToHashSet();
        var outcomes = new Dictionary<string, string>();
        foreach (
            var record in JacketHistory
                .From(facts.Select(stored => stored.Fact))!
                .Standing.Where(record => plan.Window().Holds(record.Date) && !known.Contains(record.Id))
        )
        {
            switch (record)
            {
                case MemberInspection inspection:
                    inspection.Members.ToList().ForEach(member => outcomes.TryAdd(member, Outcomes.Done));
                    break;
                case MemberFinding { Damage: > 0 }
                or MemberFinding { CorrosionMm: > 0 }
                or MemberFinding { Coating: CoatingCondition.Indication }:
                    outcomes[((MemberFinding)record).Member] = Outcomes.BadResult;
                    break;
                case MemberRepair { Work: RepairWork.Restored } repair:
                    repair.Members.ToList().ForEach(member => outcomes[member] = Outcomes.Done);
                    break;
            }
        }

        return task => outcomes.GetValueOrDefault(task.Subject, Outcomes.Open);
    }
}
