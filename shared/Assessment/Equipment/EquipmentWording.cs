using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Equipment;

/// <summary>Puts what was recorded of equipment into sentences.</summary>
internal static class EquipmentWording
{
    private const int MostNamed = 4;

    /// <summary>Such as "Fluid: diesel → naphtha."</summary>
    public static string Changes(EquipmentRow? before, EquipmentRow after)
    {
        var changed = ModelVersion
            .Newest.EquipmentFields.Where(field => before?.Cell(field) != after.Cell(field))
            .ToList();
        var named = changed
            .Take(MostNamed)
            .Select(field => $"{field.Label}: {Cell(before, field)} → {Cell(after, field)}.");
        var more = changed.Count > MostNamed ? $" And {Format.Count(changed.Count - MostNamed, "more cell")}." : "";
        return string.Join(' ', named) + more;
    }

    /// <summary>With its unit.</summary>
    public static string Cell(EquipmentRow? row, Field field) =>
        row?.Cell(field) is { } value ? $"{value} {Unit.Standard(field.Quantity)?.Symbol}".TrimEnd() : "empty";

    /// <summary>Newest first. Each says what it changed when it was recorded.</summary>
    public static List<EquipmentRecord> Records(EquipmentHistory history)
    {
        EquipmentRecord Record(EquipmentEntry entry)
        {
            var before = history.RowAt(entry.Position - 1);
            var text = (entry.Cells, before) switch
            {
                (null, _) => "Taken off the list.",
                (_, null) => "Added to the list.",
                var (cells, row) => Changes(row, row.With(cells.Values)) is [_, ..] changes
                    ? changes
                    : "Its cells were confirmed.",
            };
            return new EquipmentRecord(
                entry.Fact.Record,
                entry.Fact.Recorded,
                text,
                entry.Fact.Reason,
                entry.Withdrawal?.Fact.Recorded
            );
        }

        return [.. history.Entries.Select(Record).Reverse()];
    }
}
