using Npgsql;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Shutdowns;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Contracts.Shutdowns;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;
using RbiPlatform.History.Results;
using RbiPlatform.Reporting.OnDemand;
using RbiPlatform.Reporting.Plans;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Shutdowns;

/// <param name="Current">False while the proposal does not include the latest records yet.</param>
internal sealed record LiveScope(ScopeProposal Proposal, bool Current);

/// <summary>The scope of each shutdown: from the live results until its plan is issued, and from that plan afterwards.</summary>
internal sealed class ShutdownQueries(
    NpgsqlDataSource database,
    HistoryReader history,
    PlantCampaignReader campaigns,
    PlanSourceReader sourceReader,
    ActionReader actions,
    PlanReader plans,
    PlanProgress walls,
    TaskProgress tasks,
    TimeProvider clock
)
{
    /// <summary>Several parts of a page ask, and every reading makes them ask again.</summary>
    private Computed? latest;

    /// <summary>Null if no campaign has been worked out for the terms in force, or there are none.</summary>
    public async Task<LiveScope?> LiveAsync(Computation computation) => (await ComputeAsync(computation))?.Live;

    /// <exception cref="RefusedException">There is none.</exception>
    public async Task<LiveScope> RequireLiveAsync(Computation computation) => (await RequireAsync(computation)).Live;

    /// <summary>The coming ones, and those that have a plan in force, by date.</summary>
    public async Task<List<ShutdownStanding>> AllAsync(Computation computation)
    {
        var proposed = (await LiveAsync(computation))?.Proposal.Shutdowns.Select(scope => scope.Date) ?? [];
        var issued = (await plans.AllAsync(computation.Cancellation))
            .Where(plan => plan.IsInForce)
            .Select(plan => plan.ShutdownDay);
        var standings = new List<ShutdownStanding>();
        foreach (var day in proposed.Union(issued.OfType<DateOnly>()).Order())
        {
            standings.Add(await StandingAsync(day, computation));
        }

        return standings;
    }

    public async Task<ShutdownStanding> StandingAsync(DateOnly day, Computation computation)
    {
        var shutdowns = await campaigns.ShutdownsAsync(HistoryReader.Now, computation.Cancellation);
        var live = await LiveAsync(computation);
        var proposed = live?.Proposal.Shutdowns.FirstOrDefault(scope => scope.Date == day);

        // A plan for only a part of the campaign stands for the shutdown once there is no proposal to set it beside.
        var inForce = (await plans.AllAsync(computation.Cancellation)).FindAll(plan =>
            plan.IsInForce && plan.ShutdownDay == day
        );
        var plan = inForce.Find(one => one.Part == shutdowns.Terms?.Part)
            ?? (proposed is null ? inForce.FirstOrDefault() : null);
        var standing = (plan, proposed) switch
        {
            ({ } issued, null) => await FrozenAsync(issued, computation.Cancellation),
            ({ } issued, { } now) => (await FrozenAsync(issued, computation.Cancellation)).Beside(now),
            (null, { } now) => new ShutdownStanding(now),
            _ => throw Missing(day, shutdowns.Terms),
        };
        return standing with { Move = shutdowns.PendingFor(day), Current = live?.Current != false };
    }

    /// <exception cref="RefusedException">The plan is not for a shutdown.</exception>
    public async Task<ShutdownStanding> FrozenAsync(Plan plan, CancellationToken cancellation)
    {
        if (plan is not { Shutdown: { } shutdown, ShutdownDay: { } day })
        {
            throw new RefusedException(
                $"Plan {plan.Id} is not for a shutdown, so it has no scope. Ask for its items.",
                RefusalKind.NotFound
            );
        }

        var ofWalls = (await walls.TrackAsync(plan, cancellation)).Select(tracked =>
            (Item: ShutdownPlans.WorkOf(tracked.Item), tracked.Outcome)
        );
        var others = (await tasks.TrackAsync(plan, cancellation)).Select(tracked =>
            (Item: ShutdownPlans.WorkOf(tracked.Task), tracked.Outcome)
        );
        var outcomes = ofWalls.Concat(others).ToDictionary(one => one.Item.Id);
        var items = ScopeOrder.ByEquipment(outcomes.Values.Select(one => one.Item));
        return new ShutdownStanding(
            new ShutdownScope(day, plan.Window(), items, shutdown.Access ?? [], shutdown.WorkLeftOut ?? [])
        )
        {
            Plan = plan.Id,
            Outcomes = items.ConvertAll(item => new WorkOutcome(item.Id, outcomes[item.Id].Outcome)),
        };
    }

    public async Task<SlipStudy> SlipAsync(DateOnly from, DateOnly to, Computation computation)
    {
        var (_, _, sources, live) = await RequireAsync(computation);
        var issued = (await StandingAsync(from, computation)).Removals.Select(item => item.Id).ToHashSet();
        return await computation.StepAsync(() =>
            new Slip(history.Model, sources, live.Proposal, from, to).Study(issued)
        );
    }

    private static RefusedException NotYet() =>
        new("The scope is being worked out. Ask again shortly.", RefusalKind.Conflict);

    private RefusedException Missing(DateOnly day, PlantCampaignTerms? terms) =>
        day >= clock.Today() && terms?.Shutdowns.Contains(day) == true
            ? NotYet()
            : ShutdownRules.NoSuchShutdown(day, terms, clock.Today());

    private async Task<Computed> RequireAsync(Computation computation) =>
        await ComputeAsync(computation)
        ?? throw await campaigns.ProposedAsync(clock.Today(), computation.Cancellation) switch
        {
            null => ShutdownRules.NoCampaign(),
            { Failure: { } cause, Current: true } => new RefusedException(cause, RefusalKind.Conflict),
            _ => NotYet(),
        };

    private async Task<Computed?> ComputeAsync(Computation computation)
    {
        var (cancellation, today, model) = (computation.Cancellation, clock.Today(), history.Model);
        var position = await history.PositionAsync(cancellation);
        var proposed = await campaigns.ProposedAsync(today, cancellation);
        var coming = proposed?.Terms.Shutdowns.Where(day => day >= today).Distinct().Order();
        if (
            proposed?.Campaign is not { } campaign
            || !campaign.Shutdowns.Select(work => work.Date).SequenceEqual(coming!)
        )
        {
            return null;
        }

        var inForce = (await plans.AllAsync(cancellation)).FindAll(plan => plan.IsInForce);
        var basis = new PlanBasis(position, today, "", 0, model.Number)
        {
            ActionsPosition = await actions.PositionAsync(cancellation),
        };
        if (
            latest is { Live.Current: true } known
            && known.Basis == basis
            && known.Plans.SequenceEqual(inForce.Select(plan => plan.Id))
        )
        {
            return known;
        }

        return latest = await computation.StepAsync(async () =>
        {
            var circuits = await history.CircuitKeysAsync(cancellation);
            var results = await PublishedResults.Proposals.LoadAsync(
                Sql.On(database),
                circuits.Select(circuit => circuit.Key),
                cancellation
            );
            var isCurrent = circuits.TrueForAll(circuit =>
                (results.GetValueOrDefault(circuit.Key)?.Version).Covers(
                    new ResultVersion(circuit.Position, today, model.Number)
                )
            );
            List<ComponentAssessment> components =
            [
                .. results
                    .Values.OrderByDescending(result => result.Version.Position)
                    .SelectMany(result => result.Value.Components)
                    .DistinctBy(wall => wall.Id),
            ];
            var sources = await sourceReader.ReadAsync(model, basis, components, cancellation) with
            {
                Terms = proposed.Terms,
                Pins = (await campaigns.ShutdownsAsync(position, cancellation)).Pins,
                Campaign = campaign,
            };
            sources = sources with
            {
                Progress = await IssuedPlans.ProgressAsync(inForce, sources, today, async plan =>
                    (await walls.ItemsAsync(plan, cancellation), await plans.TasksAsync(plan.Id, cancellation))
                ),
            };
            return new Computed(
                basis,
                inForce.ConvertAll(plan => plan.Id),
                sources,
                new LiveScope(model.Scope(sources), proposed.Current && isCurrent)
            );
        });
    }

    private sealed record Computed(PlanBasis Basis, List<string> Plans, PlanSources Sources, LiveScope Live);
}
