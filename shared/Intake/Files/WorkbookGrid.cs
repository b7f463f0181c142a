using System.Globalization;
using System.Runtime.InteropServices;

namespace RbiPlatform.Intake.Files;

/// <summary>A block of merged cells. Rows count from 1, and columns from 0.</summary>
internal sealed record MergedCells(int Column, int FirstRow, int LastRow);

/// <summary>
/// Gathers a workbook's rows into sheets. Only cells that hold something count towards the limits, since a format
/// may reach to the sheet's last row.
/// </summary>
internal sealed class WorkbookGrid(string file)
{
    private const int MostShared = 200_000;

    private readonly Dictionary<(double, NumberStyle), Cell> numbers = [];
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

    /// <summary>Dates and thicknesses recur, so equal values share their text.</summary>
    public Cell Number(double value, NumberStyle style)
    {
        if (!numbers.TryGetValue((value, style), out var cell))
        {
            cell = Format(value, style);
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

        FillDown(sheetRows, merges.Where(merge => merge.Column < width).ToLookup(merge => merge.FirstRow), width);
        return new Sheet(name, sheetRows) { IsHidden = isHidden };
    }

    private static void FillDown(List<Row> rows, ILookup<int, MergedCells> mergesByRow, int width)
    {
        var merged = new (Cell Cell, int LastRow)[width];
        foreach (var row in rows)
        {
            for (var i = 0; i < width; i++)
            {
                if (row.Cells[i].IsEmpty && row.Number <= merged[i].LastRow)
                {
                    row.Cells[i] = merged[i].Cell;
                }
            }

            // A merged number is one measurement, and must not become several.
            foreach (var merge in mergesByRow[row.Number].Where(merge => !row[merge.Column].IsNumber))
            {
                merged[merge.Column] = (row[merge.Column], merge.LastRow);
            }
        }
    }

    private static Cell Format(double value, NumberStyle style) =>
        style switch
        {
            NumberStyle.Date when value is >= 0 and < 1 => new Cell(
                DateTime.FromOADate(value).ToString("H:mm", CultureInfo.InvariantCulture)
            ),
            NumberStyle.Date when value is >= 1 and < 2_958_466 => new Cell(
                DateTime.FromOADate(value).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
            ),
            _ => new Cell(value.ToString("G15", CultureInfo.InvariantCulture), IsNumber: true)
            {
                IsPercent = style == NumberStyle.Percent,
            },
        };

    private void Count(int cells)
    {
        cellCount += cells;
        IntakeLimits.Check(file, cellCount, IntakeLimits.Cells, "cells");
    }
}

internal enum NumberStyle
{
    Plain,
    Percent,

    /// <summary>Days since the end of 1899. Below 1, it is a time of day.</summary>
    Date,
}
