using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Equipment;

/// <summary>What a row of the list must satisfy, whether it comes from a file, a route or a form.</summary>
internal static class EquipmentRules
{
    private static readonly Field[] Names =
    [
        EquipmentColumns.Site,
        EquipmentColumns.ProcessUnit,
        ConsequenceColumns.InventoryGroup,
    ];

    /// <summary>The cells of a change, with each choice in its standard spelling and blank text as an empty cell.</summary>
    /// <exception cref="RefusedException">A header is unknown, or a cell holds what its column does not allow.</exception>
    public static Dictionary<string, CellValue?> Standardised(
        IReadOnlyDictionary<string, CellValue?> given,
        IReadOnlyList<Field> fields,
        Func<Problem, RefusedException> refuse
    )
    {
        var cells = new Dictionary<string, CellValue?>();
        foreach (var (header, cell) in given)
        {
            var field = fields.FirstOrDefault(known => known.Header == header)
                ?? throw refuse(
                    new Problem(
                        $"{Problem.Quote(header)} is not a column.",
                        $"Use the standard header, such as {fields.First(known => known.Name != known.Header).Header}."
                    )
                );
            var isEmpty = cell is null || (cell.Text is { } text && string.IsNullOrWhiteSpace(text));
            var remedy =
                field.Quantity == Quantity.Date
                    ? "Give a day as YYYY-MM-DD."
                    : "Give a number, without quotes, in the unit of its header.";
            var value = isEmpty
                ? null
                : ValueOf(cell!, field)
                    ?? throw refuse(new Problem($"{header} is {Problem.Quote($"{cell}")}.", remedy));
            cells[header] = field.Check(value) is { } problem ? throw refuse(problem) : CellValue.Of(value);
        }

        return cells;
    }

    /// <summary>One of a field's choices, in its standard spelling. Null for an empty text.</summary>
    /// <exception cref="RefusedException">It is none of them.</exception>
    public static string? Chosen(Field field, string? text) =>
        string.IsNullOrWhiteSpace(text)
            ? null
            : (string?)field.Choices!.Parse(text.Trim()) ?? throw new RefusedException($"{field.Check(text)}");

    /// <summary>What is wrong with the row as a whole, or null.</summary>
    public static Problem? Check(EquipmentRow row) =>
        TextRules.CheckName(row.Id, "equipment")
        ?? Names
            .Where(row.Has)
            .Select(field => TextRules.CheckName(row.Text(field), field.Label.ToLowerInvariant()))
            .FirstOrDefault(problem => problem is not null)
        ?? Contradiction(row);

    public static RefusedException Refuse(EquipmentRow row, Problem problem, RefusalKind kind = RefusalKind.Invalid) =>
        new($"{Problem.Quote(row.Id)}: {problem} Nothing was saved.", kind);

    public static RefusedException NotListed(string? id) =>
        new(
            $"{Problem.Quote(id ?? "")} is not on the equipment list. Check the id; letter case matters.",
            RefusalKind.NotFound
        );

    private static object? ValueOf(CellValue cell, Field field)
    {
        var text = $"{cell}".Trim();
        return field.Quantity == Quantity.Text ? field.Choices?.Parse(text) ?? text : cell.For(field);
    }

    private static Problem? Contradiction(EquipmentRow row)
    {
        var nominal = EquipmentColumns.NominalOf(row);
        return row switch
        {
            { Id: PlantPart.None } => new Problem("A dash is not an id.", "Give the equipment's id."),
            _ when row.Text(EquipmentColumns.Nps) is { } size && EquipmentColumns.SizeOf(row) is null => new Problem(
                $"{Problem.Quote(size)} is not a size of pipe.",
                "Write it as 6, 1 1/2 or DN150. For a vessel, give the diameter instead."
            ),
            _ when row.Number(EquipmentColumns.YieldStrength) > row.Number(EquipmentColumns.TensileStrength) =>
                new Problem("The yield strength exceeds the tensile strength.", "Check whether they are swapped."),
            _ when row.Number(EquipmentColumns.Minimum) > nominal
                    || row.Number(EquipmentColumns.CorrosionAllowance) > nominal => new Problem(
                $"The minimum or the corrosion allowance exceeds the nominal wall of {nominal:G6} mm.",
                "Check the values and their units."
            ),
            _ when 2 * nominal > EquipmentColumns.DiameterOf(row) => new Problem(
                "The nominal wall is more than half the diameter.",
                "Check both values and their units."
            ),
            _ when row.Date(EquipmentColumns.Retired) < row.Date(EquipmentColumns.Installed) => new Problem(
                "It is retired before it is installed.",
                "Check both days."
            ),
            _ => null,
        };
    }
}
