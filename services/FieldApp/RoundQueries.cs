using Npgsql;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Hierarchy;
using RbiPlatform.Assessment.Tasks;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;
using RbiPlatform.History.Rounds;
using RbiPlatform.Reporting;
using RbiPlatform.Reporting.Equipment;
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
    EquipmentQueries equipment,
    TimeProvider clock
)
{
    private const int MostWalls = 2_000;
    private const int MostChoices = 20;

    public async Task<Round> RoundAsync(RoundChoice choice, CancellationToken cancellation)
    {
        var (title, walls) = await FindWallsAsync(choice, cancellation);
        var pieces = await EquipmentAsync(choice, walls, cancellation);
        if (walls.Count + pieces.Count == 0)
        {
            throw NoWalls(title);
        }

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
        )
        {
            Equipment = pieces,
        };
    }

    /// <summary>Those in service, in walking order.</summary>
    /// <exception cref="RefusedException">There are none, or too many for one round.</exception>
    public async Task<(string Title, List<ComponentAssessment> Walls)> WallsAsync(
        RoundChoice choice,
        CancellationToken cancellation
    )
    {
        var (title, walls) = await FindWallsAsync(choice, cancellation);
        return walls.Count > 0 ? (title, walls) : throw NoWalls(title);
    }

    private static RefusedException NoWalls(string title) =>
        new($"There is no wall to read in {title}. Check the name; letter case matters.", RefusalKind.NotFound);

    private async Task<(string Title, List<ComponentAssessment> Walls)> FindWallsAsync(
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
        return (title, WalkingOrder.Of(walls));
    }

    /// <summary>That of the walls, and besides it all of a part of the plant, or what a plan has a visual inspection of.</summary>
    private async Task<List<RoundPiece>> EquipmentAsync(
        RoundChoice choice,
        List<ComponentAssessment> walls,
        CancellationToken cancellation
    )
    {
        var named = walls.Select(wall => wall.Place?.Equipment).ToHashSet();
        var tasks = choice.Plan is null ? [] : await plans.TasksAsync(choice.Plan, cancellation);
        named.UnionWith(
            tasks
                .Where(task => task is { Kind: PlanTask.Equipment, Id: ExternalVisualInspection.Name })
                .Select(task => task.Subject)
        );
        var part = PlantPart.Of(choice.Site, choice.ProcessUnit, choice.Equipment, null);
        var isWholePart = choice is { Assignment: null, Plan: null, Circuit: null };
        var pieces = (await equipment.AllAsync(cancellation)).Where(piece =>
            part.Holds(piece.Place) && (isWholePart || named.Contains(piece.Id))
        );
        return [.. pieces.Select(RoundPiece.Of).OfType<RoundPiece>().OrderBy(piece => piece.Id, NaturalOrder.Instance)];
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
        var withoutWalls = (await equipment.AllAsync(cancellation))
            .Where(piece =>
                piece is { Walls: 0, Tasks.Count: > 0 }
                && SearchWords.AreIn(search, piece.Id, piece.ProcessUnit, piece.Description)
            )
            .OrderBy(piece => piece.Id, NaturalOrder.Instance)
            .Take(MostChoices)
            .Select(piece => new PlantPart(piece.Site, piece.ProcessUnit, piece.Id));
        var pieces = parts.Where(part => part.Equipment != PlantPart.None).Select(part => part with { Circuit = null });
        var circuits = parts.Select(part => new PlantPart(Circuit: part.Circuit));
        var links = pieces
            .Concat(withoutWalls)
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
