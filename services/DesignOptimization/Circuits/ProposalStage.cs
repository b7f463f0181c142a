using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.DesignOptimization.Actions;
using RbiPlatform.DesignOptimization.Equipment;
using RbiPlatform.History;
using RbiPlatform.History.Results;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.DesignOptimization.Circuits;

internal sealed class ProposalStage(StageServices services, ActionKeeper actions)
    : FollowingStage<CircuitForecast, CircuitAssessment>(
        services,
        PublishedResults.Forecasts,
        PublishedResults.Proposals
    )
{
    protected override CircuitAssessment Compute(CircuitForecast input, ModelVersion model) => model.Schedule(input);

    protected override async Task StoreAlsoAsync(
        LockedTransaction transaction,
        IReadOnlyList<Computed<CircuitForecast, CircuitAssessment>> batch,
        CancellationToken cancellation
    )
    {
        await transaction.AlsoLockAsync(batch.Select(circuit => LockName.CircuitActions(circuit.Key)), cancellation);
        await actions.FollowAsync(transaction, [.. batch.Select(circuit => circuit.Result)], cancellation);
        foreach (var circuit in batch)
        {
            EquipmentWalls.SaveAtCommit(transaction, circuit.Key, circuit.Result);
        }
    }

    protected override Task AnnounceAsync(
        string key,
        ResultVersion version,
        CircuitAssessment? changed,
        CancellationToken cancellation
    ) =>
        Services.Bus.PublishInPagesAsync(
            changed?.Components.Select(ComponentHeadline.Of),
            page => new PlanProposed(key, version) { Components = page },
            cancellation
        );
}
