using Npgsql;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Uncertainty;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Contracts.Uncertainty;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.DesignOptimization.Plans;

/// <summary>Freezes the live plan at the present end of history.</summary>
internal sealed class DraftPlanHandler(
    NpgsqlDataSource database,
    DesignStore store,
    HistoryReader history,
    PlanReader plans,
    TimeProvider clock
) : CommandHandler<DraftPlan, Plan>
{
    private const int ItemsInPage = 2_000;

    public override async Task<Plan> HandleAsync(DraftPlan command, CancellationToken cancellation)
    {
        Require.OptionalText("The title", command.Title, 200);
        var position = await history.PositionAsync(cancellation);
        var today = clock.Today();
        var items = PlanContents.Items(await AssessAsync(position, today, cancellation), command.Until);
        if (items.Count == 0)
        {
            throw new RefusedException(
                command.Until is null
                    ? "There is nothing to plan. Import readings first."
                    : "Nothing is due by that date. Choose a later one."
            );
        }

        var register = FactorRegister.From(
            await history.StreamAsync<FactorFact>(StreamId.Factors, position, cancellation)
        );
        var concerned = await history.PlantAsync(register.Select(factor => factor.Circuit), position, cancellation);
        var basis = new PlanBasis(
            position,
            today,
            concerned.Settings.Json,
            concerned.Settings.Plant.Seed,
            Pipeline.ModelVersion
        );
        var title = string.IsNullOrWhiteSpace(command.Title)
            ? $"Inspection plan of {today.Iso()}"
            : command.Title.Trim();
        var draft = new PlanDrafted(
            title,
            basis,
            command.Until,
            items.Count,
            PlanContents.Factors(register, concerned, today),
            clock.Stamp(command.By)
        );

        await using var transaction = await LockedTransaction.BeginAsync(database, LockName.Plans, cancellation);
        var id = $"P-{(await plans.AllAsync(cancellation)).Count + 1}";
        await store.AppendAsync(
            transaction,
            StreamId.Plan(id).Name,
            [draft, .. items.Chunk(ItemsInPage).Select(page => new PlanItemsListed(page, draft.Recorded))],
            cancellation
        );
        await transaction.CommitAndNotifyAsync(ChangeTopic.Plans, cancellation);
        return await plans.PlanAsync(id, cancellation);
    }

    /// <summary>Takes each circuit's live result if it is the one for this position, and computes those that are behind or ahead.</summary>
    private async Task<List<ComponentAssessment>> AssessAsync(
        long position,
        DateOnly today,
        CancellationToken cancellation
    )
    {
        var components = new List<ComponentAssessment>();
        foreach (
            var circuit in (await history.RecomputeKeysAsync(0, HistoryReader.Now, cancellation)).Where(subject =>
                subject.Kind == StreamKind.Circuit
            )
        )
        {
            var live = await CircuitResults.Proposals.LoadAsync(Sql.On(database), circuit.Key, cancellation);
            var assessment =
                circuit.Position <= position
                && live?.Version == new Contracts.Messages.ResultVersion(circuit.Position, today, Pipeline.ModelVersion)
                    ? live.Value
                    : Pipeline.AssessOrReport(await history.CircuitAsync(circuit.Key, position, cancellation), today);
            components.AddRange(assessment.Components);
        }

        return components;
    }
}
