using Marten;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;

namespace RbiPlatform.DesignOptimization.Actions;

/// <summary>
/// Appends to the streams of actions, within a transaction that holds <see cref="LockName.Actions"/>.
/// </summary>
internal static class ActionLog
{
    /// <summary>Returns the new actions' ids.</summary>
    public static async Task<List<string>> AppendAsync(
        IDocumentSession session,
        IReadOnlyList<ActionOpened> opened,
        IEnumerable<ActionUpdated> updates,
        CancellationToken cancellation
    )
    {
        var count = opened.Count == 0 ? 0 : await session.Query<StoredAction>().CountAsync(cancellation);
        var ids = new List<string>();
        foreach (var fact in opened)
        {
            ids.Add($"{StoredAction.Prefix}{++count}");
            session.Events.StartStream(StreamId.Action(ids[^1]).Name, fact);
        }

        foreach (var fact in updates)
        {
            session.Events.Append(StreamId.Action(fact.Change.Id).Name, fact);
        }

        session.QueueSqlCommand(ChangeTopic.Actions.NotifySql);
        await session.SaveChangesAsync(cancellation);
        return ids;
    }
}
