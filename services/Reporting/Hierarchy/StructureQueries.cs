using Npgsql;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Hierarchy;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.History;
using RbiPlatform.Reporting.Components;
using RbiPlatform.Reporting.Equipment;
using RbiPlatform.Reporting.LivePlan;

namespace RbiPlatform.Reporting.Hierarchy;

internal sealed class StructureQueries(
    NpgsqlDataSource database,
    LivePlanQueries plan,
    ComponentQueries components,
    EquipmentQueries equipment,
    HistoryReader history
)
{
    private static readonly string[] Levels = ["site", "process_unit", "equipment"];

    /// <summary>The parts at a level within a part of the plant, the most urgent first.</summary>
    public async Task<List<PartStanding>> PartsAsync(
        PartLevel level,
        PlantPart? within,
        CancellationToken cancellation,
        int limit = int.MaxValue
    )
    {
        var (where, values) = ComponentFilter.Of(within).Where();
        var keys = string.Join(", ", Levels[..((int)level + 1)]);
        var names = string.Join(", ", Levels.Select((name, depth) => depth <= (int)level ? name : $"null as {name}"));
        var rows = await Sql.On(database)
            .ListAsync<PartRow>(
                $"""
                select governing, tier, next_due, components, overdue, failed, high, {names} from (
                    select distinct on ({keys}) {keys}, governing, tier, due, risk, min(next_due) over part as next_due,
                        (sum(components) over part)::int as components, (sum(overdue) over part)::int as overdue,
                        (sum(failed) over part)::int as failed, (sum(high) over part)::int as high
                    from reporting.parts where {where} window part as (partition by {keys})
                    order by {keys}, tier, due, risk desc, governing) rolled
                order by tier, due, risk desc, governing limit ${values.Length + 1}
                """,
                [.. values, limit],
                cancellation
            );
        return rows.ConvertAll(row => row.ToStanding());
    }

    /// <summary>The names at a level within a part of the plant, in order.</summary>
    public async Task<List<string>> NamesAsync(PartLevel level, PlantPart? within, CancellationToken cancellation)
    {
        var (where, values) = ComponentFilter.Of(within).Where();
        var ofWalls = await Sql.On(database)
            .ListAsync<string>(
                $"select distinct {Levels[(int)level]} from reporting.parts where {where}",
                values,
                cancellation
            );
        var withoutWalls = (await equipment.AllAsync(cancellation))
            .Where(piece => piece.Walls == 0 && within?.Circuit is null && within.Holds(piece.Place))
            .Select(piece => PlantParts.PartOf(piece.Place, level))
            .Select(part => part.Equipment ?? part.ProcessUnit ?? part.Site!);
        return [.. ofWalls.Union(withoutWalls).Order(StringComparer.Ordinal)];
    }

    public Task<List<string>> CircuitsAsync(PlantPart? part, CancellationToken cancellation)
    {
        var (where, values) = ComponentFilter.Of(part).Where();
        return Sql.On(database)
            .ListAsync<string>(
                $"select distinct circuit from reporting.components where {where} order by 1",
                values,
                cancellation
            );
    }

    /// <exception cref="RefusedException">It is not on the list, and has no component in service.</exception>
    public async Task<EquipmentSummary> EquipmentAsync(PlantPart part, CancellationToken cancellation)
    {
        var (piece, walls) = await PieceAsync(part, cancellation);
        return EquipmentReports.Summarise(part, walls, piece);
    }

    /// <exception cref="RefusedException">It is not on the list, and has no component in service.</exception>
    public async Task<EquipmentReport> ReportAsync(PlantPart part, CancellationToken cancellation)
    {
        var (piece, walls) = await PieceAsync(part, cancellation);
        var posteriors = new List<ComponentPosterior>();
        foreach (var circuit in walls.Select(wall => wall.Circuit).Distinct())
        {
            posteriors.AddRange((await components.PosteriorAsync(circuit, cancellation))?.Components ?? []);
        }

        return EquipmentReports.Of(part, walls, posteriors, piece, await history.EquipmentIfAnyAsync(cancellation));
    }

    private async Task<(EquipmentAssessment? Piece, List<ComponentAssessment> Walls)> PieceAsync(
        PlantPart part,
        CancellationToken cancellation
    )
    {
        var piece = await equipment.FindAsync(part, cancellation);
        var walls = await plan.ListAsync(ComponentFilter.Of(part), 0, int.MaxValue, cancellation);
        return piece is null && walls.Count == 0
            ? throw await equipment.NotFoundAsync(part, cancellation)
            : (piece, walls);
    }

    private sealed record PartRow(
        string Governing,
        int Tier,
        DateOnly NextDue,
        int Components,
        int Overdue,
        int Failed,
        int High,
        string? Site,
        string? ProcessUnit,
        string? Equipment
    )
    {
        public PartStanding ToStanding() =>
            new(
                new PlantPart(Site, ProcessUnit, Equipment),
                Governing,
                Ranking.LevelOf(Tier),
                NextDue,
                new WallCounts(Components, Overdue, Failed, High)
            );
    }
}
