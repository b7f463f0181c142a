using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Shutdowns;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.DesignOptimization.Deciding;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.DesignOptimization.Plans;

/// <summary>Freezes the live plan at the present end of history, with the newest model version.</summary>
internal sealed class DraftPlanRule() : DecisionRule<DraftPlan, DraftPlanRule.State, Plan>(DecisionKind.Plans)
{
    private const int ItemsInPage = 2_000;

    public override bool IsSlow(DraftPlan command) => true;

    public override void Check(DraftPlan command)
    {
        Require.OptionalText("The title", command.Title, 200);
        if (command is { Shutdown: not null, Until: not null })
        {
            throw new RefusedException(
                "A plan for a shutdown holds its whole scope. Leave out the date by which walls are due."
            );
        }
    }

    public override async Task<State> LoadAsync(IDecisionSource source, DraftPlan command)
    {
        var position = await source.PositionAsync();
        var settings = await source.SettingsAsync(position);
        var basis = new PlanBasis(position, source.Today, settings.Json, settings.Plant.Seed, source.Model.Number)
        {
            ActionsPosition = await source.ActionsPositionAsync(),
        };
        var shutdowns = await source.ShutdownsAsync(position);

        // The figures may take minutes, so a shutdown that does not exist is refused first.
        if (command.Shutdown is { } day && (day < basis.AsOf || !shutdowns.Has(day)))
        {
            throw ShutdownRules.NoSuchShutdown(day, shutdowns.Terms, basis.AsOf, RefusalKind.Invalid);
        }

        var terms = command.Shutdown is null ? null : shutdowns.Terms;
        var sources = await source.PlanSourcesAsync(basis, terms) with { Terms = terms, Pins = shutdowns.Pins };
        if (terms is not null)
        {
            var plans = (await source.PlansAsync()).Select(stored => shutdowns.Follow(stored.Plan));
            sources = sources with
            {
                Progress = await IssuedPlans.ProgressAsync(plans, sources, basis.AsOf, source.WorkOfAsync),
            };
        }

        // Others may have been drafted while the figures were computed.
        return new State(source.Model, basis, sources, (await source.PlansAsync()).Count);
    }

    public override Decision<Plan> Decide(State state, DraftPlan command, Occasion now)
    {
        var today = state.Basis.AsOf;
        var part = PlantPart.Of(
            command.Part?.Site,
            command.Part?.ProcessUnit,
            command.Part?.Equipment,
            command.Part?.Circuit
        );
        var scope = new PlanScope(today, part ?? state.Sources.Terms?.Part, command.Until, command.Shutdown);
        var body = state.Model.PlanBody(scope, state.Sources);
        if (body.Items.Count + body.Tasks.Count == 0)
        {
            throw new RefusedException(
                scope is { Until: null, Part: null, Shutdown: null }
                    ? "There is nothing to plan. Import readings first."
                : scope.Shutdown is not null
                    ? "The shutdown's scope holds no work there. Raise the budget, pin work in, or choose another part."
                : $"Nothing in {(scope.Part ?? PlantPart.Whole).Describe()} is due by that date. Choose a later one, or another part."
            );
        }

        var stamp = now.Stamp(command.By);
        var usualTitle = scope.Shutdown is { } day ? ScopeWording.Title(day) : $"Inspection plan of {today.Iso()}";
        var title = string.IsNullOrWhiteSpace(command.Title) ? usualTitle : command.Title.Trim();
        var draft = new PlanDrafted(title, state.Basis, command.Until, body.Items.Count, body.Factors, stamp)
        {
            Part = scope.Part,
            Shutdown = state.Sources.Terms is null
                ? null
                : new PlanShutdown(command.Shutdown!.Value, state.Sources.Terms)
                {
                    LeftOut = body.LeftOut,
                    Pins = state.Sources.Pins,
                    Access = body.Access,
                    WorkLeftOut = body.WorkLeftOut,
                    Cost = ShutdownPlans.CostOf(body),
                    Progress = state.Sources.Progress,
                },
            Tasks = body.Tasks.Count,
            Equipment = body.Equipment?.Count,
            Tables = body.Tables,
        };
        var pages = body.Items.Chunk(ItemsInPage).Select(page => new PlanItemsListed(page, stamp));
        var ofEquipment = (body.Equipment ?? [])
            .Chunk(ItemsInPage)
            .Select(page => new PlanEquipmentListed(page, stamp));
        List<Fact> facts = [draft, .. pages, new PlanTasksListed(body.Tasks, stamp), .. ofEquipment];
        var stream = StreamId.Plan($"{StoredPlan.Prefix}{state.Plans + 1}");
        return Decision.Record(
            facts.ConvertAll(fact => new NewFact(stream, fact)),
            PlanProjection.Apply(null, stream.Name, draft)!.Plan
        );
    }

    /// <param name="Plans">How many the plant has had.</param>
    internal sealed record State(ModelVersion Model, PlanBasis Basis, PlanSources Sources, int Plans);
}
