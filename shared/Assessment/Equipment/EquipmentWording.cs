using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Equipment;

/// <summary>Puts what was recorded of equipment into sentences.</summary>
internal static class EquipmentWording
{
    private const int MostNamed = 4;

    /// <summary>Such as "Fluid: diesel → naphtha."</summary>
    public static string Changes(EquipmentRow? before, EquipmentRow after, IEnumerable<Field>? among = null)
    {
        var changed = (among ?? ModelVersion.Newest.EquipmentFields)
            .Where(field => before?.Cell(field) != after.Cell(field))
            .ToList();
        var named = changed
            .Take(MostNamed)
            .Select(field => $"{field.Label}: {Cell(before, field)} → {Cell(after, field)}.");
        var more = changed.Count > MostNamed ? $" And {Format.Count(changed.Count - MostNamed, "more cell")}." : "";
        return string.Join(' ', named) + more;
    }

    /// <summary>With its unit.</summary>
    public static string Cell(EquipmentRow? row, Field field) => Cell(row?.Cell(field), field);

    public static string Cell(CellValue? cell, Field field) =>
        cell is null ? "empty" : $"{cell} {Unit.Standard(field.Quantity)?.Symbol}".TrimEnd();

    /// <summary>Newest first. Each says what it changed when it was recorded. What one import said of the piece is one record.</summary>
    public static List<EquipmentRecord> Records(EquipmentHistory history) =>
        [
            .. history
                .Entries.GroupBy(entry => entry.Fact.Record)
                .Select(entries => new EquipmentRecord(
                    entries.Key,
                    entries.First().Fact.Recorded,
                    Describe([.. entries], history),
                    entries.First().Fact.Reason,
                    entries.First().Withdrawal?.Fact.Recorded
                ))
                .Reverse(),
        ];

    public static string Describe(IReadOnlyList<EquipmentEntry> entries, EquipmentHistory history)
    {
        var more = entries.Count > MostNamed ? $" And {entries.Count - MostNamed} more." : "";
        return string.Join(' ', entries.Take(MostNamed).Select(entry => Describe(entry, history))) + more;
    }

    private static string Describe(EquipmentEntry entry, EquipmentHistory history) =>
        entry switch
        {
            { Fact: InspectionCorrected } => $"Corrected: {InspectionWording.Describe(entry.Inspection!)}",
            { Inspection: { } inspection } => InspectionWording.Describe(inspection),
            { Judgement: { } judgement } => InspectionWording.Describe(judgement),
            { Fact: InspectionExcluded excluded } =>
                $"Excluded: {InspectionWording.Describe(history.Entries.Last(one => one.Inspection?.Id == excluded.Inspection).Inspection!)}",
            { Cells: { } cells } => history.RowAt(entry.Position - 1) is not { } row ? "Added to the list."
            : Changes(row, row.With(cells.Values)) is [_, ..] changes ? changes
            : "Its cells were confirmed.",
            _ => "Taken off the list.",
        };
}
