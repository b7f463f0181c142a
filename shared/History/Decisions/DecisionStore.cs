using JasperFx.Events.Projections;
using Marten;
using Npgsql;

namespace RbiPlatform.History.Decisions;

/// <summary>The event store of plans and design jobs. DesignOptimization writes it, and Reporting reads its projections.</summary>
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
        });

    public void Dispose() => Marten.Dispose();
}
