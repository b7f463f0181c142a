using Marten;
using Npgsql;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Campaigns;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Designs;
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
    ActionReader actions,
    PlanSourceReader sourceReader,
    PlantCampaignReader campaigns,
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
        var terms = await TermsAsync(command, position, today, cancellation);
        var settings = await history.SettingsAsync(position, cancellation);
        var basis = new PlanBasis(position, today, settings.Json, settings.Plant.Seed, model.Number)
        {
            ActionsPosition = await actions.PositionAsync(cancellation),
        };
        var sources = await sourceReader.ReadAsync(
            model,
            basis,
            await AssessAsync(position, today, cancellation),
            cancellation
        );
        sources = sources with { Campaign = terms is null ? null : await CampaignAsync(terms, basis, cancellation) };

        var scope = new PlanScope(today, part ?? terms?.Part, command.Until, command.Shutdown);
        var body = PlanContents.Body(model, scope, sources);
        if (body.Items.Count + body.Tasks.Count == 0)
        {
            throw new RefusedException(
                scope is { Until: null, Part: null, Shutdown: null }
                    ? "There is nothing to plan. Import readings first."
                    : $"Nothing in {(scope.Part ?? PlantPart.Whole).Describe()} is due by that date. Choose a later one, or another part."
            );
        }

        var usualTitle = scope.Shutdown is { } day ? $"Shutdown of {day.Iso()}" : $"Inspection plan of {today.Iso()}";
        var title = string.IsNullOrWhiteSpace(command.Title) ? usualTitle : command.Title.Trim();
        var draft = new PlanDrafted(
            title,
            basis,
            command.Until,
            body.Items.Count,
            body.Factors,
            clock.Stamp(command.By)
        )
        {
            Part = scope.Part,
            Shutdown = terms is null
                ? null
                : new PlanShutdown(command.Shutdown!.Value, terms) { LeftOut = body.LeftOut },
            Tasks = body.Tasks.Count,
        };
        return await StoreAsync(draft, body, cancellation);
    }

    /// <summary>Null unless the plan is for a shutdown.</summary>
    private async Task<PlantCampaignTerms?> TermsAsync(
        DraftPlan command,
        long position,
        DateOnly today,
        CancellationToken cancellation
    )
    {
        if (command.Shutdown is not { } shutdown)
        {
            return null;
        }

        if (command.Until is not null)
        {
            throw new RefusedException(
                "A plan for a shutdown holds what the campaign reads then. Leave out the date by which walls are due."
            );
        }

        var terms = await campaigns.TermsAsync(position, cancellation)
            ?? throw new RefusedException("No campaign is proposed. Set shutdown dates and a budget first.");
        var coming = terms.Shutdowns.Where(date => date >= today).Order().ToList();
        return coming.Contains(shutdown)
            ? terms
            : throw new RefusedException(
                $"The campaign has no coming shutdown on {shutdown.Iso()}. Its dates are: {string.Join(", ", coming.Select(date => date.Iso()).DefaultIfEmpty("none"))}."
            );
    }

    /// <summary>Takes the proposed campaign if it is the one for this position.</summary>
    private async Task<PlantCampaign> CampaignAsync(
        PlantCampaignTerms terms,
        PlanBasis basis,
        CancellationToken cancellation
    )
    {
        if (
            await campaigns.ProposedAsync(basis.AsOf, cancellation) is { Current: true, Campaign: { } proposed } live
            && live.Position <= basis.Position
        )
        {
            return proposed;
        }

        return history.Model.PlanCampaign(
            await history.PlantAsync(null, basis.Position, cancellation),
            basis.AsOf,
            terms,
            cancel: cancellation
        );
    }

    private async Task<Plan> StoreAsync(PlanDrafted draft, PlanBody body, CancellationToken cancellation)
    {
        await using var transaction = await LockedTransaction.BeginAsync(database, LockName.Plans, cancellation);
        await using var session = store.SessionIn(transaction);
        var id = $"{StoredPlan.Prefix}{await session.Query<StoredPlan>().CountAsync(cancellation) + 1}";
        var pages = body.Items.Chunk(ItemsInPage).Select(page => new PlanItemsListed(page, draft.Recorded));
        session.Events.StartStream(
            StreamId.Plan(id).Name,
            [draft, .. pages, new PlanTasksListed(body.Tasks, draft.Recorded)]
        );
        return await session.CommitPlanAsync(transaction, id, cancellation);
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
