using JasperFx;
using Marten;
using Marten.Services;
using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.History;

namespace RbiPlatform.DesignOptimization;

/// <summary>This service's own event store, for the decisions that are made here.</summary>
internal sealed class DesignStore(NpgsqlDataSource database) : IDisposable
{
    private readonly DocumentStore store = DocumentStore.For(options =>
    {
        FactStore.Configure(options, database, DesignOptimizationService.Module.Schema);
        options.Events.AddEventTypes(FactStore.Types.Values);
    });

    public Task PrepareAsync() => store.Storage.ApplyAllConfiguredChangesToDatabaseAsync(AutoCreate.CreateOrUpdate);

    /// <summary>Appends in the given transaction, which the caller commits.</summary>
    public async Task AppendAsync(
        LockedTransaction transaction,
        string stream,
        IEnumerable<Fact> facts,
        CancellationToken cancellation
    )
    {
        await using var session = store.LightweightSession(SessionOptions.ForTransaction(transaction.Transaction));
        session.Events.Append(stream, facts);
        await session.SaveChangesAsync(cancellation);
    }

    public void Dispose() => store.Dispose();
}
