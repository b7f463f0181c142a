using System.Text;
using CsvHelper;
using RbiPlatform.Intake.Columns;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.Files;

/// <summary>CSV and its kin. Rows are parsed as they are enumerated, so that a large file is never held as cells.</summary>
internal static class DelimitedText
{
    private const int SampleRows = 60;

    // In order of preference: a comma may also be a decimal mark.
    private static readonly char[] Separators = ['\t', ';', '|', ','];

    public static Sheet Read(SourceFile file, Encoding encoding)
    {
        using var reader = new StreamReader(file.Open(), encoding);
        var start = new char[6];
        char? declared =
            start.AsSpan(0, reader.ReadBlock(start))
                is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var mark, '\r' or '\n']
            && Separators.Contains(mark)
                ? mark
                : null;
        var separator = declared ?? Separators.MaxBy(candidate => Fit(Rows(file, encoding, candidate, strict: false)));
        return new Sheet(null, Rows(file, encoding, separator, strict: true).Skip(declared is null ? 0 : 1))
        {
            Separator = separator,
        };
    }

    private static (int Headers, int Numbers, int SplitRows) Fit(IEnumerable<Row> rows)
    {
        var split = rows.Take(SampleRows).Where(row => row.Cells.Length > 1).ToList();
        var mostKnownHeaders = split
            .Select(row => row.Texts.Take(30).Count(text => Vocabulary.Find(text) is not null))
            .Where(known => known > 1)
            .DefaultIfEmpty()
            .Max();
        var plainNumbers = split.Sum(row => row.Texts.Count(text => NumberText.Split(text) is { Suffix: "" }));
        return (mostKnownHeaders, plainNumbers, split.Count);
    }

    private static IEnumerable<Row> Rows(SourceFile file, Encoding encoding, char separator, bool strict)
    {
        var strayQuote = false;
        using var text = new StreamReader(file.Open(), encoding, bufferSize: 1 << 16);
        using var csv = CsvReader.Create(
            text,
            new CsvReaderOptions
            {
                Separator = separator,
                HasHeader = false,
                DetectSeparatorHint = false,
                SkipEmptyLines = false,
                TrimWhitespace = true,
                PoolStrings = true,
                MaxRecordSize = IntakeLimits.RowBytes,
                OnMalformedRecord = _ => strayQuote = true,
            }
        );
        var cellCount = 0L;
        var width = int.MaxValue;
        for (var number = 1; Advance(csv, number, strict); number++, strayQuote = false)
        {
            var row = new Row(number, new Cell[Math.Min(csv.FieldCount, IntakeLimits.Columns)]);
            for (var i = 0; i < row.Cells.Length; i++)
            {
                row.Cells[i] = Cell.Of(csv.GetString(i));
            }

            if (strict)
            {
                IntakeLimits.Check(file.Name, file.IsStreamed ? 0 : number, IntakeLimits.Rows, "rows");
                IntakeLimits.Check(file.Name, csv.FieldCount, IntakeLimits.Columns, "columns");
                IntakeLimits.Check(
                    file.Name,
                    cellCount += file.IsStreamed ? 0 : csv.FieldCount,
                    IntakeLimits.Cells,
                    "cells"
                );

                // A stray quote is usually an inch mark, and harmless unless it takes other rows into its cell.
                if (
                    csv.RawRecord.ContainsAny((byte)'\r', (byte)'\n')
                    && (strayQuote || SpansRows(csv.Current.ToString(), separator, width))
                )
                {
                    throw new UnreadableFileException(
                        "A quotation mark opens a cell that runs on into the following rows.",
                        "Close it or remove it.",
                        number
                    );
                }
            }

            if (!row.IsEmpty)
            {
                width = row.Cells.Length;
                yield return row;
            }
        }
    }

    private static bool Advance(CsvReader csv, int number, bool strict)
    {
        try
        {
            return (strict || number <= 10_000) && csv.Read();
        }
        catch (CsvFormatException)
        {
            if (strict)
            {
                throw new UnreadableFileException(
                    $"The row is longer than {IntakeLimits.RowBytes:N0} bytes, which is the limit.",
                    "Look for a quotation mark that is never closed.",
                    number
                );
            }

            return false;
        }
    }

    // A later inch mark can close an open quote without fault. The lines between then still look like whole rows.
    private static bool SpansRows(string record, char separator, int width) =>
        record
            .Split('\r', '\n')
            .Select(line => line.Split(separator, StringSplitOptions.TrimEntries))
            .Count(parts => parts.Length >= width && Array.Exists(parts, part => NumberText.Split(part) is not null))
        > 1;
}
