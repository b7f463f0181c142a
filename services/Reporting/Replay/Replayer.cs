using Npgsql;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Uncertainty;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Contracts.Uncertainty;
using RbiPlatform.History;

namespace RbiPlatform.Reporting.Replay;

/// <summary>Replays live results other than the circuits', for <c>rbi replay --all</c>. A feature registers it as a singleton.</summary>
internal interface ILiveReplay
{
    Task<IReadOnlyList<ReplayedPlan>> ReplayAsync(CancellationToken cancellation);
}

/// <summary>Computes stored results again from raw readings, as history stood when each was made, and compares.</summary>
internal sealed class Replayer(
    NpgsqlDataSource database,
    HistoryReader history,
    PlanReader plans,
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

        foreach (
            var plan in id switch
            {
                null => await plans.AllAsync(cancellation),
                Live => [],
                _ => [await plans.PlanAsync(id, cancellation)],
            }
        )
        {
            replayed.Add(await PlanAsync(plan, cancellation));
        }

        foreach (var other in id is null ? others : [])
        {
            replayed.AddRange(await other.ReplayAsync(cancellation));
        }

        return new ReplayReport(replayed.Count, replayed.Sum(plan => plan.Differences), replayed);
    }

    /// <summary>Each circuit at the position and date of its own live result, so that readings may arrive meanwhile.</summary>
    private async Task<ReplayedPlan> LivePlanAsync(CancellationToken cancellation)
    {
        var comparison = new Comparison();
        await Parallel.ForEachAsync(
            await history.KeysAsync(StreamKind.Circuit, cancellation),
            Cores,
            async (circuit, _) =>
            {
                if (
                    await CircuitResults.Proposals.LoadAsync(Sql.On(database), circuit, cancellation)
                    is var (version, stored)
                )
                {
                    var again = Pipeline.AssessOrReport(
                        await history.CircuitAsync(circuit, version.Position, cancellation),
                        version.AsOf
                    );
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
        var components = new List<ComponentAssessment>();
        await Parallel.ForEachAsync(
            await history.KeysAsync(StreamKind.Circuit, cancellation),
            Cores,
            async (circuit, _) =>
            {
                var again = Pipeline.AssessOrReport(await history.CircuitAsync(circuit, position, cancellation), asOf);
                lock (components)
                {
                    components.AddRange(again.Components);
                }
            }
        );

        var register = FactorRegister.From(
            await history.StreamAsync<FactorFact>(StreamId.Factors, position, cancellation)
        );
        var factors = PlanContents.Factors(
            register,
            await history.PlantAsync(register.Select(factor => factor.Circuit), position, cancellation),
            asOf
        );
        return PlanContents.Compare(plan, await plans.ItemsAsync(plan.Id, cancellation), components, factors);
    }
}
