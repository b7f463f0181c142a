using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.DesignOptimization.Deciding;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.DesignOptimization.Plans;

/// <summary>One step in a plan's life. Plans take turns, so that two which are issued at once cannot both stay in force.</summary>
internal abstract class SignOffRule<TCommand>() : DecisionRule<TCommand, SignOffState, Plan>(DecisionKind.Plans)
    where TCommand : class, ICommand<Plan>
{
    public override async Task<SignOffState> LoadAsync(IDecisionSource source, TCommand command)
    {
        var shutdowns = await source.ShutdownsAsync();
        var plans = (await source.PlansAsync()).Select(stored => stored with { Plan = shutdowns.Follow(stored.Plan) });
        return new SignOffState([.. plans], await source.SettingsAsync());
    }

    protected static NewFact Of(StoredPlan plan, Fact fact) => new(StreamId.Plan(plan.Plan.Id), fact);

    /// <summary>Answers with the plan as the facts leave it.</summary>
    protected static Decision<Plan> Record(StoredPlan plan, params NewFact[] facts)
    {
        var own = facts.Where(one => one.Stream.Name == plan.Id);
        return Decision.Record(
            facts,
            own.Aggregate(plan, (before, one) => PlanProjection.Apply(before, plan.Id, one.Fact)!).Plan
        );
    }
}

internal sealed record SignOffState(IReadOnlyList<StoredPlan> Plans, PlantSettings Settings)
{
    /// <param name="state">Null for any.</param>
    /// <exception cref="RefusedException">The plan is unknown, withdrawn or in another state.</exception>
    public StoredPlan Find(string id, PlanState? state)
    {
        var stored = Plans.FirstOrDefault(one => one.Plan.Id == id) ?? throw PlanReader.NotFound(id);
        var objection = stored.Plan switch
        {
            { Withdrawn: not null } => $"Plan {id} was withdrawn. Draft a new one.",
            var plan when state is null || plan.State == state => null,
            { State: PlanState.Draft } => $"Plan {id} has not been approved. Approve it first.",
            { State: PlanState.Approved } => $"Plan {id} is approved already.",
            _ => $"Plan {id} is issued already.",
        };
        return objection is null ? stored : throw new RefusedException(objection, RefusalKind.Conflict);
    }
}

internal sealed class ApprovePlanRule : SignOffRule<ApprovePlan>
{
    public override void Check(ApprovePlan command) => Require.Text("The review", command.Review);

    public override Decision<Plan> Decide(SignOffState state, ApprovePlan command, Occasion now)
    {
        var stored = state.Find(command.Id, PlanState.Draft);
        var isOwn = stored.Plan.Drafted.By.Equals(command.By, StringComparison.OrdinalIgnoreCase);

        // Turning the rule off frees no plan that was drafted under it.
        var wasSeparate = PlantSettings.Parse(stored.Plan.Basis.Settings).Plant.SeparateApprover;
        if (isOwn && (wasSeparate || state.Settings.Plant.SeparateApprover))
        {
            var rule = wasSeparate ? "the settings under which you did so" : "the settings";
            throw new RefusedException(
                $"You drafted plan {command.Id}, and {rule} require that someone else approves it. Ask another engineer.",
                RefusalKind.Conflict
            );
        }

        return Record(stored, Of(stored, new PlanApproved(command.Review!.Trim(), now.Stamp(command.By))));
    }
}

/// <summary>Of the plans for one part and one shutdown, the one that was drafted last stays in force.</summary>
internal sealed class IssuePlanRule : SignOffRule<IssuePlan>
{
    public override Decision<Plan> Decide(SignOffState state, IssuePlan command, Occasion now)
    {
        var stored = state.Find(command.Id, PlanState.Approved);
        var plan = stored.Plan;
        var stamp = now.Stamp(command.By);
        var issued = Of(stored, new PlanIssued(stamp));
        var rivals = state
            .Plans.Where(other =>
                other.Plan.IsInForce && other.Plan.Part == plan.Part && other.Plan.ShutdownDay == plan.ShutdownDay
            )
            .ToList();
        if (rivals.Find(other => other.Number > stored.Number) is { } later)
        {
            return Record(stored, issued, Of(stored, new PlanSuperseded(later.Plan.Id, stamp)));
        }

        return Record(stored, [issued, .. rivals.Select(earlier => Of(earlier, new PlanSuperseded(plan.Id, stamp)))]);
    }
}

internal sealed class WithdrawPlanRule : SignOffRule<WithdrawPlan>
{
    public override void Check(WithdrawPlan command) =>
        Require.Text("The reason for withdrawing the plan", command.Reason);

    public override Decision<Plan> Decide(SignOffState state, WithdrawPlan command, Occasion now)
    {
        var stored = state.Find(command.Id, state: null);
        return Record(stored, Of(stored, new PlanWithdrawn(command.Reason!.Trim(), now.Stamp(command.By))));
    }
}
