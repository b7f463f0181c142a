using JasperFx.Events;
using Marten;
using Npgsql;
using RbiPlatform.Assessment;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.DesignOptimization.Plans;

/// <summary>Records one step in a plan's life: approval, issue or withdrawal.</summary>
internal sealed class SignOff(NpgsqlDataSource database, DecisionStore store)
{
    /// <param name="decide">Refuses the step, or gives its fact.</param>
    public async Task<Plan> RecordAsync(string id, Func<Plan, Fact> decide, CancellationToken cancellation)
    {
        // Plans take turns, so that two which are issued at once cannot both stay in force.
        await using var transaction = await LockedTransaction.BeginAsync(database, LockName.Plans, cancellation);
        await using var session = store.SessionIn(transaction);
        var stream = await session.Events.FetchForWriting<StoredPlan>(StreamId.Plan(id).Name, cancellation);
        var stored = stream.Aggregate ?? throw PlanReader.NotFound(id);
        if (stored.Plan.Withdrawn is not null)
        {
            throw Conflict($"Plan {id} was withdrawn. Draft a new one.");
        }

        var step = decide(stored.Plan);
        stream.AppendOne(step);
        if (step is PlanIssued)
        {
            await SupersedeAsync(session, stream, step.Recorded, cancellation);
        }

        return await session.CommitPlanAsync(transaction, id, cancellation);
    }

    public static RefusedException Conflict(string message) => new(message, RefusalKind.Conflict);

    public static void RequireState(Plan plan, PlanState state)
    {
        if (plan.State == state)
        {
            return;
        }

        throw Conflict(
            plan.State switch
            {
                PlanState.Draft => $"Plan {plan.Id} has not been approved. Approve it first.",
                PlanState.Approved => $"Plan {plan.Id} is approved already.",
                _ => $"Plan {plan.Id} is issued already.",
            }
        );
    }

    /// <summary>Of the plans for one part and one shutdown, the one that was drafted last stays in force.</summary>
    private static async Task SupersedeAsync(
        IDocumentSession session,
        IEventStream<StoredPlan> issued,
        Stamp stamp,
        CancellationToken cancellation
    )
    {
        var (_, number, plan) = issued.Aggregate!;
        var all = await session.Query<StoredPlan>().ToListAsync(cancellation);
        var rivals = all.Where(other =>
                other.Plan.IsInForce && other.Plan.Part == plan.Part && other.Plan.Shutdown?.Date == plan.Shutdown?.Date
            )
            .ToList();
        if (rivals.Find(other => other.Number > number) is { } later)
        {
            issued.AppendOne(new PlanSuperseded(later.Plan.Id, stamp));
            return;
        }

        foreach (var earlier in rivals)
        {
            session.Events.Append(earlier.Id, new PlanSuperseded(plan.Id, stamp));
        }
    }
}

internal sealed class ApprovePlanHandler(SignOff signOff, HistoryReader history, TimeProvider clock)
    : CommandHandler<ApprovePlan, Plan>
{
    public override async Task<Plan> HandleAsync(ApprovePlan command, CancellationToken cancellation)
    {
        Require.Text("The review", command.Review);
        var settings = await history.SettingsAsync(HistoryReader.Now, cancellation);

        Fact Approve(Plan plan)
        {
            SignOff.RequireState(plan, PlanState.Draft);
            if (
                settings.Plant.SeparateApprover
                && plan.Drafted.By.Equals(command.By, StringComparison.OrdinalIgnoreCase)
            )
            {
                throw SignOff.Conflict(
                    $"You drafted plan {plan.Id}, and the settings require that someone else approves it. Ask another engineer."
                );
            }

            return new PlanApproved(command.Review!.Trim(), clock.Stamp(command.By));
        }

        return await signOff.RecordAsync(command.Id, Approve, cancellation);
    }
}

internal sealed class IssuePlanHandler(SignOff signOff, TimeProvider clock) : CommandHandler<IssuePlan, Plan>
{
    public override Task<Plan> HandleAsync(IssuePlan command, CancellationToken cancellation)
    {
        Fact Issue(Plan plan)
        {
            SignOff.RequireState(plan, PlanState.Approved);
            return new PlanIssued(clock.Stamp(command.By));
        }

        return signOff.RecordAsync(command.Id, Issue, cancellation);
    }
}

internal sealed class WithdrawPlanHandler(SignOff signOff, TimeProvider clock) : CommandHandler<WithdrawPlan, Plan>
{
    public override Task<Plan> HandleAsync(WithdrawPlan command, CancellationToken cancellation)
    {
        Require.Text("The reason for withdrawing the plan", command.Reason);
        return signOff.RecordAsync(
            command.Id,
            _ => new PlanWithdrawn(command.Reason!.Trim(), clock.Stamp(command.By)),
            cancellation
        );
    }
}
