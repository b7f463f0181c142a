using JasperFx;
using Marten;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.DesignOptimization;

/// <summary>Keeps the tables of the decision store, and the projections in them, up with its facts.</summary>
internal sealed class DecisionStoreFeature : IFeature
{
    public async Task PrepareAsync(IServiceProvider services, CancellationToken cancellation)
    {
        var store = services.GetRequiredService<DecisionStore>().Marten;
        await store.Storage.ApplyAllConfiguredChangesToDatabaseAsync(AutoCreate.CreateOrUpdate);

        // Release 0.1.0 stored plans and jobs without projections.
        await using var session = store.QuerySession();
        var plans = await session.Query<StoredPlan>().Select(plan => plan.Id).ToListAsync(cancellation);
        var jobs = await session.Query<StoredJob>().Select(job => job.Id).ToListAsync(cancellation);
        var actions = await session.Query<StoredAction>().Select(action => action.Id).ToListAsync(cancellation);
        await ProjectAsync(store, except: [.. plans, .. jobs, .. actions], cancellation);
    }

    public Task RebuildAsync(
        IServiceProvider services,
        LockedTransaction transaction,
        CancellationToken cancellation
    ) => ProjectAsync(services.GetRequiredService<DecisionStore>().Marten, except: [], cancellation);

    private static async Task ProjectAsync(DocumentStore store, string[] except, CancellationToken cancellation)
    {
        await using var session = store.QuerySession();
        var streams = await session
            .Events.QueryAllRawEvents()
            .Where(fact => fact.Version == 1)
            .Select(fact => fact.StreamKey!)
            .ToListAsync(cancellation);
        foreach (var stream in streams.Except(except))
        {
            var kind = StreamId.Parse(stream).Kind;
            if (kind == StreamKind.Plan)
            {
                await store.Advanced.RebuildSingleStreamAsync<StoredPlan>(stream, cancellation);
            }
            else if (kind == StreamKind.Action)
            {
                await store.Advanced.RebuildSingleStreamAsync<StoredAction>(stream, cancellation);
            }
            else
            {
                await store.Advanced.RebuildSingleStreamAsync<StoredJob>(stream, cancellation);
            }
        }
    }
}
