using Npgsql;
using RbiPlatform.Assessment.Hierarchy;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.History;
using RbiPlatform.Reporting.Components;
using RbiPlatform.Reporting.LivePlan;

namespace RbiPlatform.Reporting.Hierarchy;

internal sealed class StructureQueries(NpgsqlDataSource database, LivePlanQueries plan, ComponentQueries components)
{
    private static readonly string[] Levels = ["site", "process_unit", "equipment"];

    /// <summary>The parts at a level within a part of the plant, the most urgent first.</summary>
    public Task<List<PartStanding>> PartsAsync(
        PartLevel level,
        PlantPart? within,
        CancellationToken cancellation,
        int limit = int.MaxValue
    )
    {
        var (where, values) = ComponentFilter.Of(within).Where();
        var keys = string.Join(", ", Levels[..((int)level + 1)]);
        return Sql.On(database)
            .ListAsync(
                $"""
                select governing, tier, next_due, components, overdue, failed, high, {keys} from (
                    select distinct on ({keys}) {keys}, governing, tier, due, risk, min(next_due) over part as next_due,
                        (sum(components) over part)::int as components, (sum(overdue) over part)::int as overdue,
                        (sum(failed) over part)::int as failed, (sum(high) over part)::int as high
                    from reporting.parts where {where} window part as (partition by {keys})
                    order by {keys}, tier, due, risk desc, governing) rolled
                order by tier, due, risk desc, governing limit ${values.Length + 1}
                """,
                [.. values, limit],
                ReadStanding,
                cancellation
            );
    }

    /// <summary>The names at a level within a part of the plant, in order.</summary>
    public Task<List<string>> NamesAsync(PartLevel level, PlantPart? within, CancellationToken cancellation)
    {
        var (where, values) = ComponentFilter.Of(within).Where();
        return Sql.On(database)
            .ListAsync(
                $"select distinct {Levels[(int)level]} from reporting.parts where {where} order by 1",
                values,
                row => row.GetString(0),
                cancellation
            );
    }

    public Task<List<string>> CircuitsAsync(PlantPart? part, CancellationToken cancellation)
    {
        var (where, values) = ComponentFilter.Of(part).Where();
        return Sql.On(database)
            .ListAsync(
                $"select distinct circuit from reporting.components where {where} order by 1",
                values,
                row => row.GetString(0),
                cancellation
            );
    }

    /// <exception cref="RefusedException">It has no component in service.</exception>
    public async Task<EquipmentSummary> EquipmentAsync(PlantPart part, CancellationToken cancellation) =>
        EquipmentReports.Summarise(part, await WallsAsync(part, cancellation));

    /// <exception cref="RefusedException">It has no component in service.</exception>
    public async Task<EquipmentReport> ReportAsync(PlantPart part, CancellationToken cancellation)
    {
        var walls = await WallsAsync(part, cancellation);
        var posteriors = new List<ComponentPosterior>();
        foreach (var circuit in walls.Select(wall => wall.Circuit).Distinct())
        {
            posteriors.AddRange((await components.PosteriorAsync(circuit, cancellation))?.Components ?? []);
        }

        return EquipmentReports.Of(part, walls, posteriors);
    }

    private static PartStanding ReadStanding(NpgsqlDataReader row)
    {
        string? Level(int column) => column < row.FieldCount ? row.GetString(column) : null;
        var counts = new WallCounts(row.GetInt32(3), row.GetInt32(4), row.GetInt32(5), row.GetInt32(6));
        return new PartStanding(
            new PlantPart(Level(7), Level(8), Level(9)),
            row.GetString(0),
            Ranking.LevelOf(row.GetInt32(1)),
            row.GetFieldValue<DateOnly>(2),
            counts
        );
    }

    private Task<List<ComponentAssessment>> WallsAsync(PlantPart part, CancellationToken cancellation) =>
        plan.ListAsync(ComponentFilter.Of(part), 0, int.MaxValue, cancellation);
}
