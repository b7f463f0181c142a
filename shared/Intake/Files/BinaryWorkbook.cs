using System.Globalization;
using ExcelDataReader;

namespace RbiPlatform.Intake.Files;

/// <summary>xls and xlsb. Their library gives an error cell as an empty one.</summary>
internal static class BinaryWorkbook
{
    public static List<Sheet> Read(SourceFile file)
    {
        using var reader = ExcelReaderFactory.CreateReader(file.Open());
        IntakeLimits.Check(file.Name, reader.ResultsCount, IntakeLimits.Sheets, "sheets");
        var grid = new WorkbookGrid(file.Name);
        var sheets = new List<Sheet>();
        do
        {
            IntakeLimits.Check(
                file.Name,
                (long)reader.RowCount * reader.FieldCount,
                5L * IntakeLimits.Cells,
                "formatted cells"
            );
            for (var number = 1; reader.Read(); number++)
            {
                grid.AddRow(
                    number,
                    [.. Enumerable.Range(0, reader.FieldCount).Select(column => CellAt(reader, column, grid))]
                );
            }

            var merges = (reader.MergeCells ?? []).Select(range => new MergedCells(
                range.FromColumn,
                range.ToColumn,
                range.FromRow + 1,
                range.ToRow + 1
            ));
            sheets.Add(grid.ToSheet(reader.Name, reader.VisibleState is not (null or "visible"), merges));
        } while (reader.NextResult());

        return sheets;
    }

    private static Cell CellAt(IExcelDataReader reader, int column, WorkbookGrid grid) =>
        reader.GetValue(column) switch
        {
            null => Cell.Empty,
            double number => grid.Number(number, grid.StyleOf(reader.GetNumberFormatString(column))),
            int number => grid.Number(number, grid.StyleOf(reader.GetNumberFormatString(column))),
            DateTime { Year: < 1900 } time => grid.Number(time.TimeOfDay.TotalDays, NumberStyle.Date),
            DateTime date => grid.Number(date.ToOADate(), NumberStyle.Date),
            var other => Cell.Of(Convert.ToString(other, CultureInfo.InvariantCulture)),
        };
}
