using RbiPlatform.Assessment;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.DesignOptimization.Plans;

/// <summary>Moves a plan one step on: from draft to approved, or from approved to issued.</summary>
internal sealed class SignOff(DecisionStore store, PlanReader plans)
{
    public async Task<Plan> RecordAsync(string id, PlanState requiredState, Fact step, CancellationToken cancellation)
    {
        await using (var session = store.Marten.LightweightSession())
        {
            var stream = await session.Events.FetchForWriting<StoredPlan>(StreamId.Plan(id).Name, cancellation);
            var plan = stream.Aggregate?.Plan ?? throw PlanReader.NotFound(id);
            if (plan.State != requiredState)
            {
                throw WrongState(plan);
            }

            stream.AppendOne(step);
            if (!await session.TrySaveAndNotifyAsync(ChangeTopic.Plans, cancellation))
            {
                throw WrongState(await plans.PlanAsync(id, cancellation));
            }
        }

        return await plans.PlanAsync(id, cancellation);
    }

    private static RefusedException WrongState(Plan plan)
    {
        var message = plan.State switch
        {
            PlanState.Draft => $"Plan {plan.Id} has not been approved. Approve it first.",
            PlanState.Approved => $"Plan {plan.Id} is approved already.",
            _ => $"Plan {plan.Id} is issued already.",
        };
        return new RefusedException(message, RefusalKind.Conflict);
    }
}

internal sealed class ApprovePlanHandler(SignOff signOff, TimeProvider clock) : CommandHandler<ApprovePlan, Plan>
{
    public override Task<Plan> HandleAsync(ApprovePlan command, CancellationToken cancellation)
    {
        Require.Text("The review", command.Review);
        return signOff.RecordAsync(
            command.Id,
            PlanState.Draft,
            new PlanApproved(command.Review!.Trim(), clock.Stamp(command.By)),
            cancellation
        );
    }
}

internal sealed class IssuePlanHandler(SignOff signOff, TimeProvider clock) : CommandHandler<IssuePlan, Plan>
{
    public override Task<Plan> HandleAsync(IssuePlan command, CancellationToken cancellation) =>
        signOff.RecordAsync(command.Id, PlanState.Approved, new PlanIssued(clock.Stamp(command.By)), cancellation);
}
