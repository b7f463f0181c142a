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
    public Task<List<string>> NamesAsync(PartLevel level, PlantPart? within, CancellationToken cancellation)
    {
        var (where, values) = ComponentFilter.Of(within).Where();
        return Sql.On(database)
            .ListAsync<string>(
                $"select distinct {Levels[(int)level]} from reporting.parts where {where} order by 1",
                values,
                cancellation
            );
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

    private Task<List<ComponentAssessment>> WallsAsync(PlantPart part, CancellationToken cancellation) =>
        plan.ListAsync(ComponentFilter.Of(part), 0, int.MaxValue, cancellation);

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
