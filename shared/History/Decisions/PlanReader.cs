using System.Text.Json;
using Marten;
using Marten.Events;
using Marten.Linq.MatchesSql;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Plans;

namespace RbiPlatform.History.Decisions;

/// <summary>Reads drafted, approved and issued plans.</summary>
internal sealed class PlanReader(DecisionStore store, PlantCampaignReader campaigns)
{
    public static RefusedException NotFound(string id) =>
        new($"There is no plan '{id}'. 'rbi plan list' shows the ids.", RefusalKind.NotFound);

    /// <summary>Newest first.</summary>
    public async Task<List<Plan>> AllAsync(CancellationToken cancellation)
    {
        await using var session = store.Marten.QuerySession();
        var plans = await session.Query<StoredPlan>().OrderByDescending(plan => plan.Number).ToListAsync(cancellation);
        var shutdowns = await campaigns.ShutdownsAsync(HistoryReader.Now, cancellation);
        return [.. plans.Select(stored => shutdowns.Follow(stored.Plan))];
    }

    /// <exception cref="RefusedException">There is no such plan.</exception>
    public async Task<Plan> PlanAsync(string id, CancellationToken cancellation)
    {
        await using var session = store.Marten.QuerySession();
        var stored = await session.LoadAsync<StoredPlan>(StreamId.Plan(id).Name, cancellation);
        var shutdowns = await campaigns.ShutdownsAsync(HistoryReader.Now, cancellation);
        return shutdowns.Follow(stored?.Plan ?? throw NotFound(id));
    }

    /// <summary>In rank order.</summary>
    public async Task<List<PlanItem>> ItemsAsync(string id, CancellationToken cancellation)
    {
        await using var session = store.Marten.QuerySession();
        var facts = await session.Events.FetchStreamAsync(StreamId.Plan(id).Name, token: cancellation);
        return [.. facts.Select(fact => fact.Data).OfType<PlanItemsListed>().SelectMany(page => page.Items)];
    }

    public async Task<List<PlanTask>> TasksAsync(string id, CancellationToken cancellation) =>
        [.. (await FactsAsync<PlanTasksListed>(id, cancellation)).SelectMany(page => page.Tasks)];

    /// <summary>In rank order.</summary>
    public async Task<List<EquipmentStanding>> EquipmentAsync(string id, CancellationToken cancellation) =>
        [.. (await FactsAsync<PlanEquipmentListed>(id, cancellation)).SelectMany(page => page.Equipment)];

    /// <summary>What each plan that lists a component said of it, by plan id.</summary>
    public async Task<Dictionary<string, PlanItem>> ItemsOfAsync(string component, CancellationToken cancellation)
    {
        // Only the pages that hold the component are fetched.
        var holdsComponent = JsonSerializer.Serialize(new { items = new[] { new { component } } });
        await using var session = store.Marten.QuerySession();
        var pages = await session
            .Events.QueryAllRawEvents()
            .Where(fact => fact.MatchesSql("data @> ?::jsonb", holdsComponent))
            .ToListAsync(cancellation);
        return pages.ToDictionary(
            page => StreamId.Parse(page.StreamKey!).Key,
            page => ((PlanItemsListed)page.Data).Items.First(item => item.Component == component)
        );
    }

    private async Task<IEnumerable<T>> FactsAsync<T>(string id, CancellationToken cancellation)
    {
        var (stream, type) = (StreamId.Plan(id).Name, typeof(T));
        await using var session = store.Marten.QuerySession();
        var facts = await session
            .Events.QueryAllRawEvents()
            .Where(fact => fact.StreamKey == stream && fact.EventTypesAre(type))
            .OrderBy(fact => fact.Sequence)
            .ToListAsync(cancellation);
        return facts.Select(fact => (T)fact.Data);
    }
}
