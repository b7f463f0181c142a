using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Results;
using RbiPlatform.History;
using RbiPlatform.History.Results;
using RbiPlatform.Reporting.Surprises;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.Reporting.LivePlan;

/// <summary>Spreads each circuit's proposal into rows that can be searched and sorted across the plant.</summary>
internal sealed class LivePlanStage(StageServices services)
    : FollowingStage<CircuitAssessment, CircuitSummary>(services, PublishedResults.Proposals, Circuits)
{
    public static ResultTable<CircuitSummary> Circuits { get; } =
        new("reporting.circuits", ResultContract.Of<CircuitSummary>("circuit-summary", 1));

    protected override CircuitSummary Compute(CircuitAssessment input, ModelVersion model) => input.Summary;

    protected override async Task StoreAlsoAsync(
        LockedTransaction transaction,
        IReadOnlyList<Computed<CircuitAssessment, CircuitSummary>> batch,
        CancellationToken cancellation
    )
    {
        var proposals = batch.Select(circuit => circuit.Result.Giving(circuit.Input)).ToList();
        var before = await ComponentRows.ReplaceAsync(transaction, proposals, cancellation);
        var walls = proposals.SelectMany(proposal => proposal.Value.Components).ToList();
        Alerts.Resolve(transaction, before.Select(row => row.Id), walls);
        RecentChanges.Add(transaction, before, proposals.Select(proposal => proposal.Value));

        // A circuit fails or recovers only as a whole.
        foreach (
            var summary in batch.Where(circuit => !circuit.Result.IsPartial).Select(circuit => circuit.Result.Value)
        )
        {
            transaction.WriteAtCommit("delete from reporting.failed_circuits where circuit = $1", [summary.Id]);
            if (summary is { Failure: { } cause, Components: > 0 })
            {
                transaction.WriteAtCommit("insert into reporting.failed_circuits values ($1, $2)", [summary.Id, cause]);
            }
        }
    }
}
