using Marten;
using Npgsql;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;
using RbiPlatform.History.Results;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.DesignOptimization.Plans;

/// <summary>Freezes the live plan at the present end of history, with the newest model version.</summary>
internal sealed class DraftPlanHandler(
    NpgsqlDataSource database,
    DecisionStore store,
    HistoryReader history,
    PlanReader plans,
    TimeProvider clock
) : CommandHandler<DraftPlan, Plan>
{
    private const int ItemsInPage = 2_000;

    public override async Task<Plan> HandleAsync(DraftPlan command, CancellationToken cancellation)
    {
        Require.OptionalText("The title", command.Title, 200);
        var model = history.Model;
        var part = PlantPart.Of(
            command.Part?.Site,
            command.Part?.ProcessUnit,
            command.Part?.Equipment,
            command.Part?.Circuit
        );
        var position = await history.PositionAsync(cancellation);
        var today = clock.Today();
        var items = PlanContents.Items(model, await AssessAsync(position, today, cancellation), command.Until, part);
        if (items.Count == 0)
        {
            throw new RefusedException(
                command.Until is null && part is null
                    ? "There is nothing to plan. Import readings first."
                    : $"Nothing in {(part ?? PlantPart.Whole).Describe()} is due by that date. Choose a later one, or another part."
            );
        }

        var register = await history.OpenFactorsAsync(position, cancellation);
        var concerned = await history.PlantAsync(register.Select(factor => factor.Circuit), position, cancellation);
        var factors = PlanContents.Factors(model, register, concerned, today, part);
        var basis = new PlanBasis(
            position,
            today,
            concerned.Settings.Json,
            concerned.Settings.Plant.Seed,
            model.Number
        );
        var title = string.IsNullOrWhiteSpace(command.Title)
            ? $"Inspection plan of {today.Iso()}"
            : command.Title.Trim();
        var draft = new PlanDrafted(title, basis, command.Until, items.Count, factors, clock.Stamp(command.By))
        {
            Part = part,
        };

        var id = await StoreAsync(draft, items, cancellation);
        return await plans.PlanAsync(id, cancellation);
    }

    /// <summary>Returns the plan's id.</summary>
    private async Task<string> StoreAsync(
        PlanDrafted draft,
        IReadOnlyList<PlanItem> items,
        CancellationToken cancellation
    )
    {
        await using var transaction = await LockedTransaction.BeginAsync(database, LockName.Plans, cancellation);
        await using var session = store.SessionIn(transaction);
        var id = $"{StoredPlan.Prefix}{await session.Query<StoredPlan>().CountAsync(cancellation) + 1}";
        var pages = items.Chunk(ItemsInPage).Select(page => new PlanItemsListed(page, draft.Recorded));
        session.Events.StartStream(StreamId.Plan(id).Name, [draft, .. pages]);
        await session.SaveChangesAsync(cancellation);
        await transaction.CommitAndNotifyAsync(ChangeTopic.Plans, cancellation);
        return id;
    }

    private async Task<List<ComponentAssessment>> AssessAsync(
        long position,
        DateOnly today,
        CancellationToken cancellation
    )
    {
        var components = new List<ComponentAssessment>();
        foreach (var circuit in await history.CircuitKeysAsync(cancellation))
        {
            var assessment = await AssessAsync(circuit, position, today, cancellation);
            components.AddRange(assessment.Components);
        }

        return components;
    }

    /// <summary>Takes the live result if it is the one for this position, and computes one that is behind or ahead.</summary>
    private async Task<CircuitAssessment> AssessAsync(
        RecomputeKey circuit,
        long position,
        DateOnly today,
        CancellationToken cancellation
    )
    {
        var live = await PublishedResults.Proposals.LoadAsync(Sql.On(database), circuit.Key, cancellation);
        if (live?.Version.Model > history.Model.Number)
        {
            throw new RefusedException(
                "The platform is being upgraded to a new model version. Draft the plan once every service has it.",
                RefusalKind.Conflict
            );
        }

        var wanted = new ResultVersion(circuit.Position, today, history.Model.Number);
        if (circuit.Position <= position && live?.Version == wanted)
        {
            return live.Value;
        }

        return history.Model.AssessOrReport(await history.CircuitAsync(circuit.Key, position, cancellation), today);
    }
}
