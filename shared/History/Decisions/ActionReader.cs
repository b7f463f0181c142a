using Marten;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Actions;

namespace RbiPlatform.History.Decisions;

internal sealed class ActionReader(DecisionStore store)
{
    public static RefusedException NotFound(string? id) =>
        new($"There is no action '{id}'. 'rbi action list' shows the ids.", RefusalKind.NotFound);

    /// <summary>Newest first.</summary>
    /// <param name="component">Null for all.</param>
    public async Task<List<RepairAction>> ListAsync(bool onlyOpen, string? component, CancellationToken cancellation)
    {
        await using var session = store.Marten.QuerySession();
        IQueryable<StoredAction> query = session.Query<StoredAction>();
        query = onlyOpen ? query.Where(stored => stored.IsOpen) : query;
        query = component is null ? query : query.Where(stored => stored.Component == component);
        var found = await query.OrderByDescending(stored => stored.Number).ToListAsync(cancellation);
        return [.. found.Select(stored => stored.History.Action)];
    }

    /// <exception cref="RefusedException">There is no such action.</exception>
    public async Task<RepairAction> ActionAsync(string id, CancellationToken cancellation)
    {
        await using var session = store.Marten.QuerySession();
        var stored = await session.LoadAsync<StoredAction>(StreamId.Action(id).Name, cancellation);
        return stored?.History.Action ?? throw NotFound(id);
    }

    /// <summary>Of the last fact of any action. 0 if there is none.</summary>
    public async Task<long> PositionAsync(CancellationToken cancellation)
    {
        var prefix = StreamId.Action("").Name;
        await using var session = store.Marten.QuerySession();
        var last = await session
            .Events.QueryAllRawEvents()
            .Where(fact => fact.StreamKey!.StartsWith(prefix))
            .OrderByDescending(fact => fact.Sequence)
            .FirstOrDefaultAsync(cancellation);
        return last?.Sequence ?? 0;
    }

    /// <summary>
    /// The facts of all actions up to a position in the decision store. Their writers take turns, so any that is
    /// visible is a consistent cut.
    /// </summary>
    public async Task<List<StoredFact<Fact>>> FactsAsync(long upTo, CancellationToken cancellation)
    {
        var prefix = StreamId.Action("").Name;
        await using var session = store.Marten.QuerySession();
        var facts = await session
            .Events.QueryAllRawEvents()
            .Where(fact => fact.StreamKey!.StartsWith(prefix) && fact.Sequence <= upTo)
            .OrderBy(fact => fact.Sequence)
            .ToListAsync(cancellation);
        return
        [
            .. facts.Select(fact => new StoredFact<Fact>(
                StreamId.Parse(fact.StreamKey!).Key,
                fact.Sequence,
                (Fact)fact.Data
            )),
        ];
    }
}
