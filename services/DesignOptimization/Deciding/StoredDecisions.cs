using Marten;
using RbiPlatform.Assessment.Actions;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Shutdowns;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.DesignOptimization.Plans;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.DesignOptimization.Deciding;

/// <summary>Answers the rules' questions from PostgreSQL.</summary>
internal sealed record StoredDecisions(
    HistoryReader History,
    PlanReader Plans,
    ActionReader Actions,
    DesignJobReader Jobs,
    PlantCampaignReader Campaigns,
    PlanFigures Figures,
    TimeProvider Clock
)
{
    /// <summary>For one command.</summary>
    public IDecisionSource In(IQuerySession session, CancellationToken cancellation) =>
        new Source(this, session, cancellation);

    private sealed class Source(StoredDecisions stored, IQuerySession session, CancellationToken cancellation)
        : IDecisionSource
    {
        public ModelVersion Model => stored.History.Model;

        public DateOnly Today { get; } = stored.Clock.Today();

        public Task<long> PositionAsync() => stored.History.PositionAsync(cancellation);

        public Task<PlantSettings> SettingsAsync(long position) => stored.History.SettingsAsync(position, cancellation);

        public Task<PlantEquipment> EquipmentAsync() => stored.History.EquipmentAsync(HistoryReader.Now, cancellation);

        public Task<ComponentHistory?> ComponentAsync(string id) =>
            stored.History.ComponentAsync(id, HistoryReader.Now, cancellation);

        public Task<PlantHistory> PlantAsync(IEnumerable<string> circuits, long position) =>
            stored.History.PlantAsync(circuits, position, cancellation);

        public Task<ShutdownHistory> ShutdownsAsync(long position) =>
            stored.Campaigns.ShutdownsAsync(position, cancellation);

        public Task<PlanSources> PlanSourcesAsync(PlanBasis basis, PlantCampaignTerms? campaign) =>
            stored.Figures.ReadAsync(basis, campaign, cancellation);

        public Task<IReadOnlyList<StoredPlan>> PlansAsync() => session.Query<StoredPlan>().ToListAsync(cancellation);

        public async Task<(List<PlanItem> Items, List<PlanTask> Tasks)> WorkOfAsync(Plan plan) =>
            (
                await stored.Plans.ItemsAsync(plan.Id, cancellation),
                await stored.Plans.TasksAsync(plan.Id, cancellation)
            );

        public Task<long> ActionsPositionAsync() => stored.Actions.PositionAsync(cancellation);

        public Task<int> CountActionsAsync() => session.Query<StoredAction>().CountAsync(cancellation);

        public async Task<Dictionary<string, List<ActionFact>>> ActionFactsAsync(IEnumerable<string> ids)
        {
            var streams = ids.Select(id => StreamId.Action(id).Name).ToArray();
            var facts = await session
                .Events.QueryAllRawEvents()
                .Where(fact => fact.StreamKey!.IsOneOf(streams))
                .OrderBy(fact => fact.Sequence)
                .ToListAsync(cancellation);
            return facts
                .GroupBy(fact => StreamId.Parse(fact.StreamKey!).Key, fact => (ActionFact)fact.Data)
                .ToDictionary(stream => stream.Key, stream => stream.ToList());
        }

        public async Task<List<ActionHistory>> ActionsOfAsync(IEnumerable<string> components)
        {
            var ids = components.ToArray();
            var found = await session
                .Query<StoredAction>()
                .Where(action => action.Component.IsOneOf(ids))
                .OrderBy(action => action.Number)
                .ToListAsync(cancellation);
            return [.. found.Select(action => action.History)];
        }

        public async Task<(int All, int Open)> CountJobsAsync() =>
            (
                await session.Query<StoredJob>().CountAsync(cancellation),
                await session.Query<StoredJob>().CountAsync(job => job.IsOpen, cancellation)
            );

        public async Task<DesignJob?> JobAsync(string id) =>
            await session.LoadAsync<StoredJob>(StreamId.DesignJob(id).Name, cancellation) is null
                ? null
                : await stored.Jobs.JobAsync(id, cancellation);
    }
}
