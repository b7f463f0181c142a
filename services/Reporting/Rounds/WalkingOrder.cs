using System.Text.RegularExpressions;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Reporting.Rounds;

/// <summary>By equipment, then by the register's route or sequence column if it has one, then by id.</summary>
internal static partial class WalkingOrder
{
    /// <summary>Puts "CML-2" before "CML-10".</summary>
    public static IComparer<string?> Names { get; } =
        Comparer<string?>.Create((x, y) => StringComparer.OrdinalIgnoreCase.Compare(Padded(x), Padded(y)));

    public static List<ComponentAssessment> Of(IEnumerable<ComponentAssessment> walls) =>
        [
            .. walls
                .OrderBy(wall => wall.Place?.Site, Names)
                .ThenBy(wall => wall.Place?.ProcessUnit, Names)
                .ThenBy(wall => wall.Place?.Equipment, Names)
                .ThenBy(wall => StepOf(wall) is null)
                .ThenBy(StepOf, Names)
                .ThenBy(wall => wall.Id, Names),
        ];

    /// <summary>The runtime's numeric ordering needs culture data, which the platform runs without.</summary>
    private static string Padded(string? text) => Digits().Replace(text ?? "", number => number.Value.PadLeft(12, '0'));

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

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
