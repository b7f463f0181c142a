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

    protected override CircuitSummary Compute(CircuitAssessment input, ModelVersion model, DateOnly asOf) =>
        input.Summary;

    protected override async Task StoreAlsoAsync(
        LockedTransaction transaction,
        string key,
        CircuitAssessment input,
        Versioned<CircuitSummary> result,
        CancellationToken cancellation
    )
    {
        var before = await ComponentRows.ReplaceAsync(
            transaction,
            key,
            result.Version,
            input.Components,
            result.IsPartial,
            cancellation
        );
        Alerts.Resolve(transaction, before.Keys, input.Components);
        RecentChanges.Add(transaction, before, input.Components);

        // A circuit fails or recovers only as a whole.
        if (result.IsPartial)
        {
            return;
        }

        transaction.WriteAtCommit("delete from reporting.failed_circuits where circuit = $1", [key]);
        if (result.Value is { Failure: { } cause, Components: > 0 })
        {
            transaction.WriteAtCommit("insert into reporting.failed_circuits values ($1, $2)", [key, cause]);
        }
    }
}
