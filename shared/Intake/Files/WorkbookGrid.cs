using System.Runtime.InteropServices;

namespace RbiPlatform.Intake.Files;

/// <summary>A block of merged cells. Rows count from 1, and columns from 0.</summary>
internal sealed record MergedCells(int FirstColumn, int LastColumn, int FirstRow, int LastRow);

/// <summary>
/// Gathers a workbook's rows into sheets. Only cells that hold something count towards the limits, since a format
/// may reach to the sheet's last row.
/// </summary>
internal sealed class WorkbookGrid(string file)
{
    private const int MostShared = 200_000;

    private readonly Dictionary<(double, NumberStyle), Cell> numbers = [];
    private readonly Dictionary<string, NumberStyle> styles = [];
    private List<Row> rows = [];
    private long cellCount;

    public void AddRow(int number, List<Cell> cells)
    {
        var width = 1 + cells.FindLastIndex(cell => !cell.IsEmpty);
        if (width == 0)
        {
            return;
        }

        rows.Add(new Row(number, [.. CollectionsMarshal.AsSpan(cells)[..width]]));
        IntakeLimits.Check(file, width, IntakeLimits.Columns, "columns");
        IntakeLimits.Check(file, rows.Count, IntakeLimits.Rows, "rows");
        Count(width);
    }

    public NumberStyle StyleOf(string? code) =>
        code is null ? NumberStyle.Plain : styles.GetValueOrDefault(code) ?? (styles[code] = new NumberStyle(code));

    /// <summary>Dates and thicknesses recur, so equal values share their text.</summary>
    public Cell Number(double value, NumberStyle style)
    {
        if (!numbers.TryGetValue((value, style), out var cell))
        {
            cell = style.CellOf(value);
            if (numbers.Count < MostShared)
            {
                numbers[(value, style)] = cell;
            }
        }

        return cell;
    }

    /// <summary>Ends a sheet. A text that is merged downwards counts in each of its rows.</summary>
    public Sheet ToSheet(string? name, bool isHidden, IEnumerable<MergedCells> merges)
    {
        var sheetRows = rows;
        rows = [];
        var width = sheetRows.Count == 0 ? 0 : sheetRows.Max(row => row.Cells.Length);
        for (var i = 0; i < sheetRows.Count; i++)
        {
            var cells = sheetRows[i].Cells;
            Count(width - cells.Length);
            sheetRows[i] = sheetRows[i] with
            {
                Cells = [.. cells, .. Enumerable.Repeat(Cell.Empty, width - cells.Length)],
            };
        }

        ShowMerged(sheetRows, merges, width);
        sheetRows.RemoveAll(row => row.IsEmpty);
        return new Sheet(name, sheetRows) { IsHidden = isHidden };
    }

    /// <summary>A covered cell may still hold an old value, which Excel never shows.</summary>
    private static void ShowMerged(List<Row> rows, IEnumerable<MergedCells> merges, int width)
    {
        var merged = new (Cell Cell, int LastRow)[width];
        using var starts = merges.OrderBy(merge => merge.FirstRow).GetEnumerator();
        var hasMore = starts.MoveNext();
        foreach (var row in rows)
        {
            for (var i = 0; i < width; i++)
            {
                row.Cells[i] = row.Number <= merged[i].LastRow ? merged[i].Cell : row.Cells[i];
            }

            for (; hasMore && starts.Current.FirstRow <= row.Number; hasMore = starts.MoveNext())
            {
                var merge = starts.Current;
                var first = merge.FirstRow == row.Number ? row[merge.FirstColumn] : Cell.Empty;
                for (var i = merge.FirstColumn; i <= Math.Min(merge.LastColumn, width - 1); i++)
                {
                    var isFirst = i == merge.FirstColumn;
                    merged[i] = (isFirst ? Below(first) : Cell.Empty, merge.LastRow);
                    if (row.Number <= merge.LastRow)
                    {
                        row.Cells[i] = isFirst ? first : Cell.Empty;
                    }
                }
            }
        }
    }

    /// <summary>A merged number names each of its rows, but it is one measurement, and must not become several.</summary>
    private static Cell Below(Cell first) => first.IsNumber ? Cell.Empty with { Shown = first.AsLabel().Text } : first;

    private void Count(int cells)
    {
        cellCount += cells;
        IntakeLimits.Check(file, cellCount, IntakeLimits.Cells, "cells");
    }
}
