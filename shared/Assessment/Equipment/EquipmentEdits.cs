using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Equipment;

/// <summary>Lays a person's cells over a row that a colleague may have changed meanwhile.</summary>
internal static class EquipmentEdits
{
    /// <summary>The cells that the person changed, or else why they cannot be taken.</summary>
    /// <param name="history">Null for an id that has never been recorded.</param>
    /// <param name="since">The position at which they read the row. Null if they do not say, and every cell is meant.</param>
    public static (Dictionary<string, CellValue?> Cells, Problem? Problem) Merge(
        EquipmentHistory? history,
        EquipmentRow edited,
        long? since
    )
    {
        var present = history?.Row;
        var read = since is { } position ? history?.RowAt(position) : present;
        static CellValue? CellOf(EquipmentRow? row, string header) => row?.Values.GetValueOrDefault(header);

        var cells = edited
            .Values.Where(cell => since is null || !AreSame(cell.Value, CellOf(read, cell.Key)))
            .ToDictionary();
        if (read is not null && present is null)
        {
            return (
                cells,
                new Problem(
                    $"{history!.ChangedBy()} has taken it off the list since you opened it.",
                    "Add it anew if it is still there."
                )
            );
        }

        var conflicts = cells
            .Keys.Where(header =>
                CellOf(present, header) != CellOf(read, header) && !AreSame(CellOf(present, header), cells[header])
            )
            .ToList();
        return conflicts.Count > 0
            ? (
                cells,
                new Problem(
                    $"{history!.ChangedBy()} has changed {string.Join(" and ", conflicts)} since you opened or exported it.",
                    "Open or export it again, and decide which value holds."
                )
            )
            : (cells, null);
    }

    /// <summary>A workbook keeps fifteen digits, and a form fewer.</summary>
    private static bool AreSame(CellValue? one, CellValue? other) =>
        one == other || Math.Abs(one?.Number - other?.Number ?? double.NaN) <= 1e-9 * Math.Abs(one?.Number ?? 0);
}
