using Npgsql;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Results;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;
using RbiPlatform.History.Equipment;
using RbiPlatform.History.Results;
using RbiPlatform.Reporting.OnDemand;

namespace RbiPlatform.Reporting.Replay;

/// <summary>Replays live results other than the circuits', for <c>rbi replay --all</c>. A feature registers it as a singleton.</summary>
internal interface ILiveReplay
{
    Task<IReadOnlyList<ReplayedPlan>> ReplayAsync(Computation computation);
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

    /// <param name="id">A plan's id or "live". Null for everything.</param>
    public async Task<ReplayReport> ReplayAsync(string? id, Computation computation)
    {
        var replayed = new List<ReplayedPlan>();
        if (id is null or Live)
        {
            replayed.Add(await LivePlanAsync(computation));
        }

        foreach (var plan in await StoredPlansAsync(id, computation.Cancellation))
        {
            replayed.Add(await PlanAsync(plan, computation));
        }

        if (id is null)
        {
            foreach (var other in others)
            {
                replayed.AddRange(await other.ReplayAsync(computation));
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
    private async Task<ReplayedPlan> LivePlanAsync(Computation computation)
    {
        var cancellation = computation.Cancellation;
        var comparison = new Comparison();
        var progress = await EquipmentProgress.ReadAsync(Sql.On(database), cancellation);
        var walls = new List<ComponentAssessment>();
        await computation.ForEachAsync(await history.KeysAsync(StreamKind.Circuit, cancellation), async circuit =>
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
                    walls.AddRange(again.Components);
                    comparison
                        .Add(stored.Components, again.Components, component => component.Id)
                        .Alongside($"circuit {circuit}", stored.Summary, again.Summary);
                }
            }
        });
        var note = await computation.StepAsync(() => CompareEquipmentAsync(comparison, progress, walls, cancellation));
        return comparison.Result(Live, "The live plan") with { Note = note };
    }

    /// <summary>Equipment rests on many circuits, so it can be compared only if none of them has changed meanwhile.</summary>
    /// <returns>A note, if it could not.</returns>
    private async Task<string?> CompareEquipmentAsync(
        Comparison comparison,
        EquipmentProgress before,
        List<ComponentAssessment> walls,
        CancellationToken cancellation
    )
    {
        var stored = await PublishedResults.Equipment.LoadAllAsync(Sql.On(database), cancellation);
        if (
            before.WaitingSince is not null
            || before != await EquipmentProgress.ReadAsync(Sql.On(database), cancellation)
        )
        {
            return "The risk of equipment was being computed, and was not compared. Replay again when the plant is quiet.";
        }

        if (before is { Position: { } position, AsOf: { } asOf, Model: { } number })
        {
            var model = models.Get(number);
            var again = model.AssessEquipment(
                await history.For(model).EquipmentAsync(position, cancellation),
                walls,
                asOf
            );
            comparison.Alongside(stored.SelectMany(named => named.Value), again, piece =>
                Comparison.NameOf(piece.Place)
            );
        }

        return null;
    }

    private async Task<ReplayedPlan> PlanAsync(Plan plan, Computation computation)
    {
        var cancellation = computation.Cancellation;
        var model = models.Get(plan.Basis.ModelVersion);
        var circuits = await computation.MapAsync(await history.KeysAsync(StreamKind.Circuit, cancellation), async id =>
        {
            var then = await history.For(model).CircuitAsync(id, plan.Basis.Position, cancellation);
            return model.AssessOrReport(then, plan.Basis.AsOf).Components;
        });
        return await computation.StepAsync(() =>
            CompareAsync(plan, [.. circuits.SelectMany(walls => walls)], cancellation)
        );
    }

    private async Task<ReplayedPlan> CompareAsync(
        Plan plan,
        List<ComponentAssessment> components,
        CancellationToken cancellation
    )
    {
        var model = models.Get(plan.Basis.ModelVersion);
        var sources = await sourceReader.ReadAsync(model, plan.Basis, components, cancellation);
        if (plan.Shutdown is { } shutdown)
        {
            var plant = await history.For(model).PlantAsync(null, plan.Basis.Position, cancellation);
            sources = sources.With(shutdown, model, plant, plan.Basis.AsOf, cancellation);
        }

        var replayed = model.PlanBody(PlanScope.Of(plan), sources);
        return PlanContents.Compare(
            plan,
            await plans.ItemsAsync(plan.Id, cancellation),
            await plans.TasksAsync(plan.Id, cancellation),
            await plans.EquipmentAsync(plan.Id, cancellation),
            replayed
        );
    }
}
