using System.Collections.Immutable;
using Npgsql;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Hierarchy;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.History.Results;
using RbiPlatform.Reporting.LivePlan;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Equipment;

/// <summary>
/// The live risk of all equipment. It is kept in memory and follows the store by its changes, so that the ranking and
/// the totals are made by the same code as offline.
/// </summary>
internal sealed class EquipmentQueries(
    NpgsqlDataSource database,
    HistoryReader history,
    LivePlanQueries walls,
    TimeProvider clock
)
{
    private Snapshot latest = new(0, ImmutableDictionary<string, IReadOnlyList<EquipmentAssessment>>.Empty);

    /// <param name="part">Its circuit is passed over, since equipment belongs to none.</param>
    public async Task<PlantRisk> RiskAsync(PlantPart? part, CancellationToken cancellation)
    {
        var snapshot = await SnapshotAsync(cancellation);
        var risk = part is null
            ? snapshot.Whole(clock.Today())
            : EquipmentRanking.Summarise(snapshot.All, part, clock.Today());
        var unplaced = ComponentFilter.Of(part) with
        {
            Equipment = PlantPart.None,
            DueBy = DateOnly.MaxValue.AddDays(-1),
        };
        return risk with { WallsLeftOut = await walls.CountAsync(unplaced, cancellation) };
    }

    /// <summary>In any order.</summary>
    public async Task<IEnumerable<EquipmentAssessment>> AllAsync(CancellationToken cancellation) =>
        (await SnapshotAsync(cancellation)).All;

    /// <summary>The first in rank, where several pieces have the id. Null if none has been assessed.</summary>
    public async Task<EquipmentAssessment?> FindAsync(PlantPart part, CancellationToken cancellation)
    {
        var named = (await SnapshotAsync(cancellation)).Pieces.GetValueOrDefault(part.Equipment ?? "") ?? [];
        return EquipmentRanking.Rank(named.Where(piece => part.Holds(piece.Place))).FirstOrDefault();
    }

    /// <exception cref="RefusedException">It is unknown, or has not been assessed yet.</exception>
    public async Task<EquipmentAssessment> GetAsync(PlantPart part, CancellationToken cancellation) =>
        await FindAsync(part, cancellation) ?? throw await NotFoundAsync(part, cancellation);

    public async Task<RefusedException> NotFoundAsync(PlantPart part, CancellationToken cancellation) =>
        (await history.EquipmentAsync(HistoryReader.Now, cancellation)).List.RowOf(part.Equipment) is { } row
        && part.Holds(EquipmentColumns.PlaceOf(row))
            ? new RefusedException(
                $"'{row.Id}' is on the list, and is being assessed. Its figures will follow shortly.",
                RefusalKind.NotFound
            )
            : PlantParts.Unknown(part);

    private async Task<Snapshot> SnapshotAsync(CancellationToken cancellation)
    {
        var known = latest;
        var changed = await PublishedResults.Equipment.LoadAfterAsync(Sql.On(database), known.Run, cancellation);
        if (changed.Count == 0)
        {
            return known;
        }

        var pieces = known.Pieces.SetItems(changed.Select(one => KeyValuePair.Create(one.Key, one.Value.Value)));
        return latest = new Snapshot(changed.Values.Max(result => result.Version.Position), pieces);
    }

    private sealed record Snapshot(long Run, ImmutableDictionary<string, IReadOnlyList<EquipmentAssessment>> Pieces)
    {
        private PlantRisk? whole;

        public IEnumerable<EquipmentAssessment> All => Pieces.Values.SelectMany(named => named);

        public PlantRisk Whole(DateOnly today) =>
            whole = whole?.AsOf == today ? whole : EquipmentRanking.Summarise(All, null, today);
    }
}
