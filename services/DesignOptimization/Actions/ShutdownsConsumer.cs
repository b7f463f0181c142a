using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.History;
using RbiPlatform.History.Results;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.DesignOptimization.Actions;

/// <summary>A new shutdown date can make a life too short, although no wall has changed.</summary>
internal sealed class ShutdownsConsumer(NpgsqlDataSource database, HistoryReader history, ActionKeeper keeper)
    : IConsumer<RecordChanged>
{
    public async Task Consume(ConsumeContext<RecordChanged> context)
    {
        if (context.Message.Kind != StreamKind.PlantCampaign.Name)
        {
            return;
        }

        var proposals = PublishedResults.Proposals;
        foreach (var circuit in await history.KeysAsync(StreamKind.Circuit, context.CancellationToken))
        {
            await using var transaction = await LockedTransaction.BeginAsync(
                database,
                LockName.CircuitActions(circuit),
                context.CancellationToken
            );
            var proposal = await proposals.LoadAsync(transaction.Sql, circuit, context.CancellationToken);
            if (proposal?.Version.Model == history.Model.Number)
            {
                await keeper.FollowAsync(transaction, proposal, context.CancellationToken);
                await transaction.CommitAsync(context.CancellationToken);
            }
        }
    }
}

internal sealed class ActionsFeature : IFeature
{
    public void AddServices(IServiceCollection services) => services.AddSingleton<ActionKeeper>();
}
