using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;
using RbiPlatform.History.Rounds;
using RbiPlatform.Reporting;
using RbiPlatform.Reporting.LivePlan;
using RbiPlatform.Reporting.Plans;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.FieldApp;

/// <param name="Read">How many of its walls have been read since the day it was assigned.</param>
internal sealed record Assignment(string Id, string Title, string Inspector, Stamp Assigned, int Walls, int Read);

internal sealed record AssignmentList(IReadOnlyList<Assignment> Assignments);

internal sealed class RoundQueries(
    NpgsqlDataSource database,
    HistoryReader history,
    LivePlanQueries live,
    PlanReader plans,
    PlanProgress progress,
    TimeProvider clock
)
{
    private const int MostWalls = 2_000;
    private const int MostChoices = 20;

    public async Task<Round> RoundAsync(RoundChoice choice, CancellationToken cancellation)
    {
        var (title, walls) = await WallsAsync(choice, cancellation);
        var errors = new Dictionary<string, double?>();
        foreach (var circuit in walls.Select(wall => wall.Circuit).Distinct())
        {
            errors[circuit] = (await live.CircuitAsync(circuit, cancellation)).MeasurementSdMm;
        }

        var ids = walls.Select(wall => wall.Id).ToHashSet();
        var drawings = await history.DrawingsAsync(
            walls.Select(wall => wall.Place?.Equipment ?? PlantPart.None),
            cancellation
        );
        return new Round(
            title,
            clock.Today(),
            walls.ConvertAll(wall => RoundWall.Of(wall, errors[wall.Circuit])),
            drawings.FindAll(drawing => drawing.Markers.Keys.Any(ids.Contains))
        );
    }

    /// <summary>Those in service, in walking order.</summary>
    /// <exception cref="RefusedException">There are none, or too many for one round.</exception>
    public async Task<(string Title, List<ComponentAssessment> Walls)> WallsAsync(
        RoundChoice choice,
        CancellationToken cancellation
    )
    {
        var (title, ids) = await IdsAsync(choice, cancellation);
        if (ids.Count > MostWalls)
        {
            throw new RefusedException(
                $"A round holds at most {MostWalls:N0} walls. Choose a circuit or a piece of equipment."
            );
        }

        var walls = (await live.ComponentsAsync(ids, cancellation)).FindAll(wall => wall.NextInspection is not null);
        return walls.Count > 0
            ? (title, WalkingOrder.Of(walls))
            : throw new RefusedException(
                $"There is no wall to read in {title}. Check the name; letter case matters.",
                RefusalKind.NotFound
            );
    }

    public async Task<RoundMenu> MenuAsync(string user, string? search, CancellationToken cancellation)
    {
        var work = (await AssignmentsAsync(cancellation))
            .Where(assignment => assignment.Inspector.Equals(user, StringComparison.OrdinalIgnoreCase))
            .Select(assignment => new RoundLink(
                $"{assignment.Title} ({assignment.Read} of {assignment.Walls} read)",
                Links.To("round", ("assignment", assignment.Id))
            ));

        var (where, values) = new ComponentFilter(search).Where();
        var parts = await Sql.On(database)
            .ListAsync<PlantPart>(
                $"select distinct site, process_unit, equipment, circuit from reporting.components where {where} order by 1, 2, 3, 4 limit {MostChoices}",
                values,
                cancellation
            );
        var equipment = parts
            .Where(part => part.Equipment != PlantPart.None)
            .Select(part => part with { Circuit = null });
        var circuits = parts.Select(part => new PlantPart(Circuit: part.Circuit));
        var links = equipment
            .Concat(circuits)
            .Distinct()
            .Select(part => new RoundLink(TitleOf(part), Links.Within(part, "round")));
        return new RoundMenu(user, [.. work], [.. links]);
    }

    public async Task<List<Assignment>> AssignmentsAsync(CancellationToken cancellation)
    {
        var assignments = new List<Assignment>();
        foreach (var (id, work, stamp) in await history.AssignmentsAsync(cancellation))
        {
            var read = await Sql.On(database)
                .ValueAsync<int>(
                    "select count(distinct id)::int from reporting.components where id = any($1) and last_read >= $2",
                    [work.Components.ToArray(), clock.DayOf(stamp.At)],
                    cancellation
                );
            assignments.Add(new Assignment(id, work.Title, work.Inspector, stamp, work.Components.Count, read));
        }

        return assignments;
    }

    private static string TitleOf(PlantPart part) =>
        part switch
        {
            { Equipment: { } equipment, Circuit: null, ProcessUnit: null or PlantPart.None } => equipment,
            { Equipment: { } equipment, Circuit: null } => $"{equipment}, {part.ProcessUnit}",
            { Site: null, ProcessUnit: null, Equipment: null, Circuit: { } circuit } => $"Circuit {circuit}",
            _ => part.Describe(),
        };

    private async Task<(string Title, IReadOnlyList<string> Ids)> IdsAsync(
        RoundChoice choice,
        CancellationToken cancellation
    )
    {
        if (choice.Assignment is { } id)
        {
            var assignment = await history.AssignmentAsync(id, cancellation);
            return (assignment.Work.Title, assignment.Work.Components);
        }

        var part = PlantPart.Of(choice.Site, choice.ProcessUnit, choice.Equipment, choice.Circuit) ?? PlantPart.Whole;
        if (choice.Plan is null)
        {
            return (TitleOf(part), await live.IdsAsync(ComponentFilter.Of(part), MostWalls + 1, cancellation));
        }

        var plan = await plans.PlanAsync(choice.Plan, cancellation);
        var items = (await progress.ItemsAsync(plan, cancellation)).Where(item =>
            part.Contains(item.Place, item.Circuit)
        );
        return (plan.Title, [.. items.Select(item => item.Component)]);
    }
}
