using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;
using RbiPlatform.Contracts;

namespace RbiPlatform.Intake.Files;

/// <summary>xlsx and xls. A formula gives its saved value, and a cell merged downwards counts in each of its rows.</summary>
internal static class Workbook
{
    public static List<Sheet> Read(SourceFile file)
    {
        try
        {
            CheckUnpackedSize(file);
            using var reader = ExcelReaderFactory.CreateReader(file.Open());
            IntakeLimits.Check(file.Name, reader.ResultsCount, IntakeLimits.Sheets, "sheets");
            var sheets = new List<Sheet>();
            long cells = 0;
            do
            {
                IntakeLimits.Check(file.Name, reader.RowCount, IntakeLimits.Rows, "rows");
                IntakeLimits.Check(file.Name, reader.FieldCount, IntakeLimits.Columns, "columns");
                IntakeLimits.Check(
                    file.Name,
                    cells += (long)reader.RowCount * reader.FieldCount,
                    IntakeLimits.Cells,
                    "cells"
                );
                sheets.Add(
                    new Sheet(reader.Name, Rows(reader)) { IsHidden = reader.VisibleState is not (null or "visible") }
                );
            } while (reader.NextResult());
            return sheets;
        }
        catch (ExcelDataReader.Exceptions.InvalidPasswordException)
        {
            throw new UnreadableFileException("The workbook is protected by a password.", "Save a copy without it.");
        }
        catch (Exception error) when (error is not RefusedException)
        {
            // The library meets damage with whatever exception its parsing runs into.
            throw new UnreadableFileException(
                "The file is a damaged workbook, or an archive of another kind.",
                "Open it in a spreadsheet program and save it as xlsx."
            );
        }
    }

    // An entry's stream ends at its declared length, so an archive gains nothing by understating it.
    private static void CheckUnpackedSize(SourceFile file)
    {
        if (file.Content[0] == 'P')
        {
            using var archive = new ZipArchive(file.Open());
            IntakeLimits.Check(
                file.Name,
                archive.Entries.Sum(entry => entry.Length),
                IntakeLimits.UnpackedWorkbookBytes,
                "bytes when unpacked"
            );
        }
    }

    private static List<Row> Rows(IExcelDataReader reader)
    {
        var mergesByRow = (reader.MergeCells ?? [])
            .Where(range => range.ToRow > range.FromRow && range.FromColumn < reader.FieldCount)
            .ToLookup(range => range.FromRow);
        var merged = new (Cell Cell, int LastRow)[reader.FieldCount];
        var seen = new Dictionary<object, Cell>();
        var rows = new List<Row>();
        for (var number = 1; reader.Read(); number++)
        {
            var row = new Row(number, new Cell[reader.FieldCount]);
            for (var i = 0; i < row.Cells.Length; i++)
            {
                row.Cells[i] = reader.GetValue(i) is { } value ? Shared(value, seen) : Cell.Empty;
            }

            if (row.IsEmpty)
            {
                continue;
            }

            // A merged number is one measurement, and must not become several.
            for (var i = 0; i < row.Cells.Length; i++)
            {
                row.Cells[i] = row.Cells[i].IsEmpty && number <= merged[i].LastRow ? merged[i].Cell : row.Cells[i];
            }

            foreach (var range in mergesByRow[number - 1].Where(range => !row[range.FromColumn].IsNumber))
            {
                merged[range.FromColumn] = (row[range.FromColumn], range.ToRow + 1);
            }

            rows.Add(row);
        }

        return rows;
    }

    // Dates and thicknesses recur, so equal values share their text.
    private static Cell Shared(object value, Dictionary<object, Cell> seen)
    {
        if (!seen.TryGetValue(value, out var cell))
        {
            cell = value switch
            {
                double number => new Cell(number.ToString("G15", CultureInfo.InvariantCulture), IsNumber: true),
                int number => new Cell(number.ToString(CultureInfo.InvariantCulture), IsNumber: true),
                DateTime date => new Cell(date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)),
                _ => Cell.Of(Convert.ToString(value, CultureInfo.InvariantCulture)),
            };
            if (seen.Count < 200_000)
            {
                seen[value] = cell;
            }
        }

        return cell;
    }
}
