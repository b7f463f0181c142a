using System.Text.Json;

namespace RbiPlatform.Contracts.Importing;

/// <summary>A file that a study or an import may have besides its readings and its register, in the order in which they are read.</summary>
internal enum PlantTable
{
    EquipmentList,
    Inspections,
    Windows,
    Process,
}

internal static class PlantTables
{
    public static IReadOnlyList<PlantTable> All { get; } = Enum.GetValues<PlantTable>();

    /// <summary>Its part of the import route's form.</summary>
    public static string FieldName(this PlantTable table) => JsonNamingPolicy.CamelCase.ConvertName($"{table}");

    public static string OptionName(this PlantTable table) =>
        $"--{JsonNamingPolicy.KebabCaseLower.ConvertName($"{table}")}";

    public static (string Label, string Help) Describe(this PlantTable table) =>
        table switch
        {
            PlantTable.EquipmentList => (
                "Equipment list",
                "The equipment list: kind, size, design data, fluid, pressure and temperature."
            ),
            PlantTable.Windows => (
                "Operating windows",
                "Limits on process tags: tag, circuit, low, high, level, allowed_days."
            ),
            PlantTable.Process => (
                "Process data",
                "A historian's or a laboratory's export: tag, time and value, or a column for each tag."
            ),
            _ => (
                "Inspections of equipment",
                "Inspections that are not a thickness, and work done: equipment, date, threat, grade, finding."
            ),
        };
}
