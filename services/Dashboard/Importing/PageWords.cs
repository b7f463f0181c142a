using System.Text.RegularExpressions;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Operating;
using RbiPlatform.Intake.Readings;
using RbiPlatform.Intake.Register;

namespace RbiPlatform.Dashboard.Importing;

/// <summary>Puts the importer's words into those of the import page.</summary>
internal static partial class PageWords
{
    /// <summary>The page's label for each option of the command line.</summary>
    public static readonly IReadOnlyDictionary<string, string> Fields = new Dictionary<string, string>
    {
        ["unit"] = "Unit",
        ["date-order"] = "Dates",
        ["survey-date"] = "Survey day",
        ["location"] = "Location or pipeline",
        ["positions"] = "Positions",
        ["sheet"] = "Sheet",
        ["encoding"] = "Code page",
        ["time-zone"] = "Time zone of process data",
        ["temperature-corrected"] = "Hot readings are corrected already",
        ["zero-is-unread"] = "0 means not read",
        ["tool-tolerance"] = "Tool tolerance, %",
        ["match-within"] = "Match features within, m",
    };

    /// <summary>For the meanings that are no declared column.</summary>
    private static readonly Dictionary<string, string> Meanings = new()
    {
        ["earlier_thickness"] = "Earlier reading",
        ["earlier_date"] = "Date of the earlier reading",
        ["depth"] = "Depth of the flaw",
        ["joint_wall"] = "Sound wall of the joint",
        ["joint_distance"] = "Distance from the weld",
        ["joint_length"] = "Length of the joint",
        ["side"] = "Side of the wall",
        ["clock"] = "Clock position of the flaw",
        ["tolerance"] = "Tool tolerance",
        [ColumnMapping.NotReading] = "Not a reading",
        ["attribute"] = "Keep as an attribute",
        ["ignore"] = "Do not read",
    };

    /// <summary>Those whose columns are declared.</summary>
    public static IReadOnlyList<TableKind> Tables { get; } = [.. EquipmentSheets.All, ProcessColumns.Kind];

    /// <summary>A finding, with each option in its remedy named as the page names it.</summary>
    public static string Text(Finding finding) => $"{finding with { Remedy = Remedy(finding.Remedy) }}";

    public static string Remedy(string text) =>
        Option().Replace(text, FieldOf).Replace(ColumnMapping.NotReading, "not a reading", StringComparison.Ordinal);

    /// <summary>Such as "Measured wall, in" for thickness_in.</summary>
    public static string Meaning(string meaning)
    {
        var table = Tables.FirstOrDefault(kind => meaning.StartsWith(kind.Prefix, StringComparison.Ordinal));
        var parts = MeaningParts().Match(meaning[(table?.Prefix.Length ?? 0)..]);
        var name = parts.Groups["name"].Value;
        var plain = (table?.Fields ?? ReadingColumns.All.Concat(RegisterColumns.All))
            .FirstOrDefault(column => column.Name == name)
            ?.Label
            ?? Meanings.GetValueOrDefault(name)
            ?? char.ToUpperInvariant(name[0]) + name[1..].Replace('_', ' ');
        var unit = parts.Groups["unit"].Value switch
        {
            "" => "",
            "c" or "f" => $", °{parts.Groups["unit"].Value.ToUpperInvariant()}",
            "percent" => ", %",
            var other => $", {other.Replace('_', ' ')}",
        };
        return plain + unit + parts.Groups["rest"].Value;
    }

    public static string Layout(string layout) =>
        layout switch
        {
            "long" => "one reading in each row",
            "dates-across" => "a column for each survey",
            "positions" => "several positions at each location",
            "grid" => "a scan",
            "listing" => "an in-line inspection",
            "sensors-across" => "a column for each sensor",
            "register" => "a register",
            "inspections" => "a table of inspections",
            "equipment-list" => "an equipment list",
            "windows" => "operating windows",
            "process-data" => "process data",
            _ => "not recognised",
        };

    private static string FieldOf(Match option) =>
        Fields.TryGetValue(option.Groups["name"].Value, out var label) ? $"the field “{label}”"
        : option.Groups["name"].Value == "matches" ? "the table “Matches with earlier runs”"
        : "the lists under “How the columns are read”";

    // An option, with the values that a remedy lists after it.
    [GeneratedRegex(
        @"(?<![\w-])--(?<name>[a-z-]+)((,| or)? (--\k<name> )?(mm|in(?=,| or --)|mil|dmy|mdy|separate)\b)*"
    )]
    private static partial Regex Option();

    [GeneratedRegex(
        @"^(?<name>.+?)(_(?<unit>(mm|in|mil)(_per_year)?|cm|m|km|ft|c|f|k|percent|mpa|kpa|bar|psi|ksi|kgcm2|kgmm2|bara|psia|kg|lb|t|ppm))?(?<rest> .*)?$",
        RegexOptions.Singleline
    )]
    private static partial Regex MeaningParts();
}
