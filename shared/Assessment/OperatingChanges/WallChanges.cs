using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Handovers;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Models.Exposure;

namespace RbiPlatform.Assessment.OperatingChanges;

/// <summary>What the applied changes do to a wall's row and to its rate.</summary>
internal static class WallChanges
{
    /// <summary>A model that does not count in exposure has a new rate once it has this many surveys under it.</summary>
    private const int SurveysOfNewRate = 2;

    public static bool BearsOn(this OperatingChange change, ComponentDetails wall) =>
        change.Circuits.Contains(wall.Circuit) || change.Equipment.Contains(NamedAttribute.Equipment.Of(wall));

    /// <param name="plant">As it was recorded, on no particular day.</param>
    public static List<ChangeOfWall> Of(ComponentHistory wall, PlantEquipment plant, DateOnly asOf)
    {
        ComponentDetails RowOn(DateOnly day) => plant.On(day).Complete(wall).Details;
        ChangeOfWall Of(OperatingChange change) =>
            new(change.Reference, change.From)
            {
                RateFactor = change.RateFactor ?? change.ThroughputFactor,
                IsNewService = ChangeColumns.IsNewService(change) && change.RateFactor is null,
                ComingRow = change.From > asOf && IsHarder(RowOn(change.From), RowOn(asOf)) ? RowOn(change.From) : null,
            };

        return
        [
            .. plant
                .List.Changes.Applied.Select(one => one.Change)
                .Where(change => change.BearsOn(wall.Details))
                .Select(Of),
        ];
    }

    /// <summary>A wall that has a pressure of its own takes a change's too, since no row of the list would give it that.</summary>
    public static ComponentHistory Under(ComponentHistory wall, IEnumerable<AppliedChange> inForce)
    {
        var pressure = inForce
            .Where(one =>
                one.Change.BearsOn(wall.Details)
                && (wall.OwnRow.PressureMpa is not null || one.Change.Circuits.Contains(wall.Details.Circuit))
            )
            .Aggregate(wall.Details.PressureMpa, (before, one) => PressureOf(one.Change, before));
        return pressure == wall.Details.PressureMpa
            ? wall
            : wall with
            {
                Details = wall.Details with { PressureMpa = pressure },
            };
    }

    /// <summary>The pressure that a wall must hold after a change.</summary>
    public static double? PressureOf(OperatingChange change, double? before)
    {
        var cells = new Contracts.Equipment.EquipmentRow("", change.Values);
        return new[]
        {
            cells.Number(EquipmentColumns.DesignPressure) ?? before,
            cells.Number(ConsequenceColumns.OperatingPressure),
        }.Max();
    }

    /// <summary>The years that stated rises add. A stated fall undoes earlier rises, and earns no more credit than that.</summary>
    public static Accrual Stated(IEnumerable<ChangeOfWall> changes)
    {
        var factor = 1.0;
        var steps = new List<(int Day, double Slope)>();
        foreach (var day in changes.Where(change => change.RateFactor is not null).GroupBy(change => change.From))
        {
            factor = Math.Max(1, day.Aggregate(factor, (product, change) => product * change.RateFactor!.Value));
            steps.Add((day.Key.DayNumber, factor - 1));
        }

        return steps.TrueForAll(step => step.Slope == 0) ? Accrual.None : Accrual.OfSlopes(steps);
    }

    public static bool IsLearned(ChangeOfWall change, ComponentPosterior wall) =>
        wall.Standing().Select(reading => reading.Date).Distinct().Count(day => day > change.From) >= SurveysOfNewRate;

    /// <summary>Whether anything differs on which the minimum or the consequence rests.</summary>
    private static bool IsHarder(ComponentDetails after, ComponentDetails before) =>
        after with { Attributes = before.Attributes } != before;
}
