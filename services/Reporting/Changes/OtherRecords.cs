using RbiPlatform.Assessment.Jackets;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;
using RbiPlatform.Reporting.Actions;
using RbiPlatform.Reporting.Hierarchy;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Changes;

/// <summary>What was recorded of actions, plans, jackets and hot spots between two days.</summary>
internal sealed class OtherRecords(
    HistoryReader history,
    ActionQueries actions,
    PlanReader plans,
    StructureQueries structure,
    TimeProvider clock
)
{
    /// <param name="from">What was recorded on this day is left out, since the walls are compared as at its end.</param>
    /// <param name="part">A jacket belongs to no part of the plant.</param>
    public async Task<List<RecordChange>> BetweenAsync(
        DateOnly from,
        DateOnly to,
        PlantPart? part,
        CancellationToken cancellation
    )
    {
        var circuits = await structure.CircuitsAsync(part, cancellation);
        var campaigns = (await FactsAsync<CampaignFact>(StreamKind.HotSpots, cancellation))
            .GroupBy(fact => fact.Campaign)
            .Where(facts => part is null || circuits.Contains(facts.OfType<CampaignTermsSet>().Last().Terms.Circuit!));
        var jackets = part is null ? await FactsAsync<JacketFact>(StreamKind.Jacket, cancellation) : [];
        IEnumerable<RecordChange> all =
        [
            .. (await actions.ListAsync(new ActionFilter().Within(part), cancellation)).SelectMany(
                action => action.History,
                (action, step) =>
                    new RecordChange(PlanTask.Action, action.Id, step.Recorded, $"{action.Subject}. {step.Text}")
            ),
            .. (await plans.AllAsync(cancellation))
                .Where(plan => part is null || plan.Part is null || plan.Part == part)
                .SelectMany(StepsOf),
            .. jackets.Select(fact => new RecordChange(PlanTask.Jacket, fact.Jacket, fact.Recorded, Describe(fact))),
            .. campaigns
                .SelectMany(facts => facts)
                .Select(fact => new RecordChange(PlanTask.HotSpots, fact.Campaign, fact.Recorded, Describe(fact))),
        ];
        return
        [
            .. all.Where(change => clock.DayOf(change.Recorded.At) > from && clock.DayOf(change.Recorded.At) <= to)
                .OrderByDescending(change => change.Recorded.At),
        ];
    }

    private static IEnumerable<RecordChange> StepsOf(Plan plan)
    {
        (Stamp? Recorded, string Verb)[] steps =
        [
            (plan.Drafted, "drafted"),
            (plan.Approved, "approved"),
            (plan.Issued, "issued"),
            (plan.Superseded?.Recorded, $"superseded by {plan.Superseded?.Successor}"),
            (plan.Withdrawn?.Recorded, "withdrawn"),
            .. plan.Moves?.Where(move => plan.Moved(move.To) == plan.ShutdownDay)
                .Select(move => (move.Approved, $"moved to {move.To:O} with its shutdown"))
                ?? [],
        ];
        return steps
            .Where(step => step.Recorded is not null)
            .Select(step => new RecordChange("plan", plan.Id, step.Recorded!, $"“{plan.Title}” was {step.Verb}."));
    }

    private static string Describe(JacketFact fact) =>
        fact switch
        {
            { Record: { } record } => $"{JacketWording.Describe(record, mm => $"{mm:0.##} mm")}, on {record.Date:O}.",
            JacketRecordWithdrawn withdrawn => $"A record was withdrawn: “{withdrawn.Reason}”",
            _ => "Its members and settings were described.",
        };

    private static string Describe(CampaignFact fact) =>
        fact switch
        {
            HotSpotInspected { Finding: var found } =>
                $"{found.HotSpot} was found {(found.Corroded ? "corroded" : "clean")} on {found.Date:O}.",
            HotSpotResultWithdrawn withdrawn => $"A result of {withdrawn.HotSpot} was withdrawn.",
            HotSpotSetAside aside => $"{aside.Case.HotSpot} was set aside.",
            HotSpotReinstated reinstated => $"{reinstated.HotSpot} counts again.",
            _ => "Its prior and target were set.",
        };

    private async Task<List<T>> FactsAsync<T>(StreamKind kind, CancellationToken cancellation)
        where T : Fact
    {
        var facts = await history.StreamsAsync<T>(
            kind,
            await history.KeysAsync(kind, cancellation),
            HistoryReader.Now,
            cancellation
        );
        return facts.ConvertAll(stored => stored.Fact);
    }
}
