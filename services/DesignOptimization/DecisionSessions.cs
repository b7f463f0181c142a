using Marten;
using Marten.Services;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;

namespace RbiPlatform.DesignOptimization;

internal static class DecisionSessions
{
    /// <summary>A session whose changes are part of the transaction, which the caller commits.</summary>
    public static IDocumentSession SessionIn(this DecisionStore store, LockedTransaction transaction) =>
        store.Marten.LightweightSession(SessionOptions.ForTransaction(transaction.Transaction));
}
