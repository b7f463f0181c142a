using JasperFx.Events.Projections;
using Marten;
using Npgsql;

namespace RbiPlatform.History.Decisions;

/// <summary>The event store of plans, actions and design jobs. DesignOptimization writes it, and Reporting reads its projections.</summary>
internal sealed class DecisionStore(NpgsqlDataSource database) : IDisposable
{
    public const string Schema = "design";

    public DocumentStore Marten { get; } =
        DocumentStore.For(options =>
        {
            FactStore.Configure(options, database, Schema);
            options.Events.AddEventTypes(FactStore.Types.Values);
            options.Projections.Add(new PlanProjection(), ProjectionLifecycle.Inline);
            options.Projections.Add(new DesignJobProjection(), ProjectionLifecycle.Inline);
            options.Projections.Add(new ActionProjection(), ProjectionLifecycle.Inline);
            options.Schema.For<StoredAction>().Index(action => action.Component).Index(action => action.Circuit);
        });

    public void Dispose() => Marten.Dispose();
}
