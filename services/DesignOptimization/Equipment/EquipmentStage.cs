using MassTransit;
using Microsoft.Extensions.Logging;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Operating;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Handovers;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.DesignOptimization.Actions;
using RbiPlatform.History;
using RbiPlatform.History.Equipment;
using RbiPlatform.History.Results;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Observability;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.DesignOptimization.Equipment;

internal sealed class EquipmentConsumer(EquipmentStage stage)
    : IStageConsumer,
        IConsumer<RecordChanged>,
        IConsumer<PlanProposed>
{
    public Task Consume(ConsumeContext<RecordChanged> context) =>
        context.Message.Kind == StreamKind.Equipment.Name || context.Message.Kind == StreamKind.Settings.Name
            ? stage.RefreshAsync(StreamId.PlantKey, context)
            : Task.CompletedTask;

    public Task Consume(ConsumeContext<PlanProposed> context) => stage.RefreshAsync(StreamId.PlantKey, context);
}

/// <summary>
/// Keeps the live risk of equipment up to date. A piece rests on several circuits, so no one position says whether it is.
/// Instead, each run takes the pieces whose walls have changed, and those that the list's changes bear on.
/// </summary>
internal sealed partial class EquipmentStage : IStage
{
    /// <summary>After a run, so that a burst of readings makes few runs.</summary>
    private static readonly TimeSpan Rest = TimeSpan.FromMilliseconds(150);

    private readonly StageServices services;
    private readonly ActionKeeper actions;
    private readonly WaitingKeys waiting;
    private Task rested = Task.CompletedTask;

    public EquipmentStage(StageServices services, ActionKeeper actions)
    {
        (this.services, this.actions) = (services, actions);
        waiting = new WaitingKeys(1, RunAsync);
    }

    public string Table => PublishedResults.Equipment.Name;

    private Sql Sql => Sql.On(services.Database);

    private ModelVersion Model => services.Models.Newest;

    public Task RefreshAsync(RefreshRequest request) => waiting.WaitForAsync(request);

    public async Task<List<string>> OutdatedKeysAsync(CancellationToken cancellation) =>
        await IsBehindAsync(cancellation) ? [StreamId.PlantKey] : [];

    private async Task<bool> IsBehindAsync(CancellationToken cancellation) =>
        (await EquipmentProgress.ReadAsync(Sql, cancellation)).IsBehind(services.Clock.Today(), Model.Number);

    /// <summary>Returns the key if another process holds it.</summary>
    private async Task<IReadOnlySet<string>> RunAsync(IReadOnlyList<WaitingKey> batch)
    {
        var cancellation = batch[0].Cancellation;
        await rested;
        rested = Task.Delay(Rest, CancellationToken.None);
        if (!await IsBehindAsync(cancellation))
        {
            return new HashSet<string>();
        }

        using var share = await ConnectionBudget.Of(services.Database).ComputationAsync(cancellation);
        await using var claim = await Claim.TryTakeAsync(
            services.Database,
            LockName.Result(Table, StreamId.PlantKey),
            cancellation
        );
        if (claim is null)
        {
            return new HashSet<string> { StreamId.PlantKey };
        }

        await CatchUpAsync(claim, cancellation);
        return new HashSet<string>();
    }

    private async Task CatchUpAsync(Claim claim, CancellationToken cancellation)
    {
        var progress = await EquipmentProgress.ReadAsync(Sql, cancellation);
        if (progress.Model > Model.Number)
        {
            throw new LaterReleaseException($"model version {progress.Model}");
        }

        var version = new ResultVersion(progress.Run + 1, services.Clock.Today(), Model.Number);
        var changedWalls = await Sql.ListAsync<Waiting>(
            "select number, equipment from design.equipment_waiting",
            [],
            cancellation
        );
        var plant = await services.History.EquipmentAsync(progress.Wanted, cancellation);
        var ids = plant.WithDependents(await StaleAsync(progress, plant.List, version, cancellation));
        ids.UnionWith(changedWalls.Select(one => one.Equipment));
        var walls = await EquipmentWalls.OfAsync(Sql, ids, cancellation);
        var results = InParallel.Map([.. ids], id => (Id: id, Packed: Compute(id, plant, walls[id], version)));

        await using var transaction = await claim.BeginAsync(cancellation);
        await actions.FollowAsync(transaction, plant, ids, cancellation);
        foreach (var (id, packed) in results)
        {
            PublishedResults.Equipment.SaveAtCommit(transaction, id, packed);
        }

        transaction.WriteAtCommit(
            "delete from design.equipment_waiting where number = any($1)",
            [changedWalls.Select(one => one.Number).ToArray()]
        );
        transaction.WriteAtCommit(
            """
            insert into design.equipment_progress values (true, $1, $2, $3, $4)
            on conflict (only_row) do update set position = $1, as_of = $2, model = $3, run = $4
            """,
            [progress.Wanted, version.AsOf, version.Model, version.Position]
        );
        await PublishedResults.Equipment.CommitAsync(transaction, cancellation);
    }

    /// <summary>The ids on which the list's changes bear. A new day, model or settings file bears on all, and so may an excursion on a circuit.</summary>
    private async Task<HashSet<string>> StaleAsync(
        EquipmentProgress progress,
        EquipmentList list,
        ResultVersion version,
        CancellationToken cancellation
    )
    {
        if (
            progress.Position is { } seen
            && seen >= progress.SettingsPosition
            && progress.AsOf == version.AsOf
            && progress.Model == version.Model
        )
        {
            var before =
                seen == progress.Wanted ? list : (await services.History.EquipmentAsync(seen, cancellation)).List;
            var operating = OperatingReach.Between(before, list);
            if ((before.Rows.Count == 0) == (list.Rows.Count == 0) && operating.Circuits.Count == 0)
            {
                return before == list ? [] : [.. list.AffectedSince(before), .. operating.Equipment];
            }
        }

        var stored = await Sql.ListAsync<string>($"select key from {Table}", [], cancellation);
        return [.. stored, .. list.Rows.Select(row => row.Id)];
    }

    /// <summary>A piece that cannot be computed says so, and holds up no other.</summary>
    private Packed<IReadOnlyList<EquipmentAssessment>> Compute(
        string id,
        PlantEquipment plant,
        IEnumerable<EquipmentWall> walls,
        ResultVersion version
    )
    {
        Packed<IReadOnlyList<EquipmentAssessment>> Pack(IReadOnlyList<EquipmentAssessment> pieces) =>
            new(new(version, pieces), PublishedResults.Equipment.Contract.Pack(pieces));

        try
        {
            return Pack(Model.AssessEquipment(id, plant, walls, version.AsOf));
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            LogFailure(services.Logger, id, error);
            Telemetry.Failed(Table);
            return Pack([
                EquipmentAssessor.Failed(
                    id,
                    plant,
                    version.AsOf,
                    $"The computation failed, and the server's log has the details: {error.Message}"
                ),
            ]);
        }
    }

    [LoggerMessage(LogLevel.Error, "Could not compute the risk of the equipment '{Id}'")]
    private static partial void LogFailure(ILogger logger, string id, Exception error);

    private sealed record Waiting(long Number, string Equipment);
}
