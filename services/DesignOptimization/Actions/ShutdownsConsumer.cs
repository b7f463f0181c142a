using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.History;
using RbiPlatform.History.Results;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.DesignOptimization.Actions;

/// <summary>A new shutdown date can make a life too short, although no wall has changed.</summary>
internal sealed class ShutdownsConsumer(NpgsqlDataSource database, HistoryReader history, ActionKeeper keeper)
    : IConsumer<RecordChanged>
{
    public Task Consume(ConsumeContext<RecordChanged> context) =>
        context.Message.Kind == StreamKind.PlantCampaign.Name
            ? context.OrLeaveToLaterReleaseAsync(() => FollowAllAsync(context.CancellationToken))
            : Task.CompletedTask;

    private async Task FollowAllAsync(CancellationToken cancellation)
    {
        var proposals = PublishedResults.Proposals;
        foreach (var circuit in await history.KeysAsync(StreamKind.Circuit, cancellation))
        {
            await using var transaction = await LockedTransaction.BeginAsync(
                database,
                LockName.CircuitActions(circuit),
                cancellation
            );
            var proposal = await proposals.LoadAsync(transaction.Sql, circuit, cancellation);
            if (proposal?.Version.Model == history.Model.Number)
            {
                await keeper.FollowAsync(transaction, [proposal], cancellation);
                await transaction.CommitAsync(cancellation);
            }
        }
    }
}

internal sealed class ActionsFeature : IFeature
{
    public void AddServices(IServiceCollection services) => services.AddSingleton<ActionKeeper>();
}
