using Npgsql;
using RbiPlatform.Assessment;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.DesignOptimization.Plans;

/// <summary>Moves a plan one step on: from draft to approved, or from approved to issued.</summary>
internal sealed class SignOff(NpgsqlDataSource database, DesignStore store, PlanReader plans)
{
    public async Task<Plan> RecordAsync(string id, PlanState from, Fact step, CancellationToken cancellation)
    {
        await using var transaction = await LockedTransaction.BeginAsync(database, LockName.Plans, cancellation);
        if ((await plans.PlanAsync(id, cancellation)).State is var state && state != from)
        {
            throw new RefusedException(
                state == PlanState.Draft
                    ? $"Plan {id} has not been approved. Approve it first."
                    : $"Plan {id} is {$"{state}".ToLowerInvariant()} already.",
                RefusalKind.Conflict
            );
        }

        await store.AppendAsync(transaction, StreamId.Plan(id).Name, [step], cancellation);
        await transaction.CommitAndNotifyAsync(ChangeTopic.Plans, cancellation);
        return await plans.PlanAsync(id, cancellation);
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
