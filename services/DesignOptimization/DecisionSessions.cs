using JasperFx;
using Marten;
using Marten.Services;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;

namespace RbiPlatform.DesignOptimization;

internal static class DecisionSessions
{
    /// <summary>A session whose changes are part of the transaction, which the caller commits.</summary>
    public static IDocumentSession SessionIn(this DecisionStore store, LockedTransaction transaction) =>
        store.Marten.LightweightSession(SessionOptions.ForTransaction(transaction.Transaction));

    /// <summary>False, with nothing stored, if someone else has appended to a stream since it was fetched.</summary>
    public static async Task<bool> TrySaveAndNotifyAsync(
        this IDocumentSession session,
        ChangeTopic topic,
        CancellationToken cancellation
    )
    {
        session.QueueSqlCommand(topic.NotifySql);
        try
        {
            await session.SaveChangesAsync(cancellation);
            return true;
        }
        catch (ConcurrencyException)
        {
            return false;
        }
    }

    /// <summary>Stores the session's facts, and answers with the plan as they leave it.</summary>
    public static async Task<Plan> CommitPlanAsync(
        this IDocumentSession session,
        LockedTransaction transaction,
        string id,
        CancellationToken cancellation
    )
    {
        await session.SaveChangesAsync(cancellation);
        var stored = await session.LoadAsync<StoredPlan>(StreamId.Plan(id).Name, cancellation);
        return await transaction.CommitWithAnswerAsync(stored!.Plan, ChangeTopic.Plans, cancellation);
    }
}
