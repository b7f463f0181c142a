using System.Text.RegularExpressions;
using RbiPlatform.Assessment.Hierarchy;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.FieldApp;

/// <summary>By equipment, then by the register's route or sequence column if it has one, then by id.</summary>
internal static partial class WalkingOrder
{
    public static List<ComponentAssessment> Of(IEnumerable<ComponentAssessment> walls) =>
        [
            .. walls
                .OrderBy(wall => wall.Place?.Site, NaturalOrder.Instance)
                .ThenBy(wall => wall.Place?.ProcessUnit, NaturalOrder.Instance)
                .ThenBy(wall => wall.Place?.Equipment, NaturalOrder.Instance)
                .ThenBy(wall => StepOf(wall) is null)
                .ThenBy(StepOf, NaturalOrder.Instance)
                .ThenBy(wall => wall.Id, NaturalOrder.Instance),
        ];

    private static string? StepOf(ComponentAssessment wall) =>
        wall
            .Attributes?.Where(attribute => StepHeader().IsMatch(attribute.Key))
            .Select(attribute => attribute.Value)
            .FirstOrDefault();

    [GeneratedRegex(
        @"^((walking|walk|route)[\W_]*)?(order|sequence|seq|step|route)([\W_]*(no|number))?\W*$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex StepHeader();
}
