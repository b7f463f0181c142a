using Npgsql;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Campaigns;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Results;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;
using RbiPlatform.History.Results;

namespace RbiPlatform.Reporting.Replay;

/// <summary>Replays live results other than the circuits', for <c>rbi replay --all</c>. A feature registers it as a singleton.</summary>
internal interface ILiveReplay
{
    Task<IReadOnlyList<ReplayedPlan>> ReplayAsync(CancellationToken cancellation);
}

/// <summary>Computes stored results again from raw readings, with the history and the model version that made each.</summary>
internal sealed class Replayer(
    NpgsqlDataSource database,
    HistoryReader history,
    ModelCatalog models,
    PlanReader plans,
    PlanSourceReader sourceReader,
    IEnumerable<ILiveReplay> others
)
{
    public const string Live = "live";

    private static readonly ParallelOptions Cores = new() { MaxDegreeOfParallelism = Environment.ProcessorCount };

    /// <param name="id">A plan's id or "live". Null for everything.</param>
    public async Task<ReplayReport> ReplayAsync(string? id, CancellationToken cancellation)
    {
        var replayed = new List<ReplayedPlan>();
        if (id is null or Live)
        {
            replayed.Add(await LivePlanAsync(cancellation));
        }

        foreach (var plan in await StoredPlansAsync(id, cancellation))
        {
            replayed.Add(await PlanAsync(plan, cancellation));
        }

        if (id is null)
        {
            foreach (var other in others)
            {
                replayed.AddRange(await other.ReplayAsync(cancellation));
            }
        }

        return new ReplayReport(replayed.Count, replayed.Sum(plan => plan.Differences), replayed);
    }

    private async Task<List<Plan>> StoredPlansAsync(string? id, CancellationToken cancellation) =>
        id switch
        {
            null => await plans.AllAsync(cancellation),
            Live => [],
            _ => [await plans.PlanAsync(id, cancellation)],
        };

    /// <summary>Each circuit at the position, date and model version of its own live result, so that readings may arrive meanwhile.</summary>
    private async Task<ReplayedPlan> LivePlanAsync(CancellationToken cancellation)
    {
        var comparison = new Comparison();
        await Parallel.ForEachAsync(
            await history.KeysAsync(StreamKind.Circuit, cancellation),
            Cores,
            async (circuit, _) =>
            {
                if (
                    await PublishedResults.Proposals.LoadAsync(Sql.On(database), circuit, cancellation)
                    is var (version, stored)
                )
                {
                    var model = models.Get(version.Model);
                    var then = await history.For(model).CircuitAsync(circuit, version.Position, cancellation);
                    var again = model.AssessOrReport(then, version.AsOf);
                    lock (comparison)
                    {
                        comparison
                            .Add(stored.Components, again.Components, component => component.Id)
                            .Alongside($"circuit {circuit}", stored.Summary, again.Summary);
                    }
                }
            }
        );
        return comparison.Result(Live, "The live plan");
    }

    private async Task<ReplayedPlan> PlanAsync(Plan plan, CancellationToken cancellation)
    {
        var position = plan.Basis.Position;
        var asOf = plan.Basis.AsOf;
        var model = models.Get(plan.Basis.ModelVersion);
        var reader = history.For(model);
        var components = new List<ComponentAssessment>();
        await Parallel.ForEachAsync(
            await history.KeysAsync(StreamKind.Circuit, cancellation),
            Cores,
            async (circuit, _) =>
            {
                var again = model.AssessOrReport(await reader.CircuitAsync(circuit, position, cancellation), asOf);
                lock (components)
                {
                    components.AddRange(again.Components);
                }
            }
        );

        var sources = await sourceReader.ReadAsync(model, plan.Basis, components, cancellation);
        if (plan.Shutdown is { Terms: var terms })
        {
            sources = sources with
            {
                Campaign = model.PlanCampaign(
                    await reader.PlantAsync(null, position, cancellation),
                    asOf,
                    terms,
                    cancel: cancellation
                ),
            };
        }

        var replayed = PlanContents.Body(model, PlanScope.Of(plan), sources);
        return PlanContents.Compare(
            plan,
            await plans.ItemsAsync(plan.Id, cancellation),
            await plans.TasksAsync(plan.Id, cancellation),
            replayed
        );
    }
}
