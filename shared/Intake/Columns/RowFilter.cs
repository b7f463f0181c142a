using System.Text.RegularExpressions;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.Columns;

/// <summary>Tells a table's data from its furniture. Each row that it holds back gets a finding.</summary>
internal sealed partial class RowFilter(Layout layout, FindingLog log)
{
    private readonly Column[] idColumns = layout.All(Role.Component);
    private readonly Column? dateColumn = layout.First(Role.Date);
    private readonly Column[] unheaded =
    [
        .. layout.Columns.Where(column => column is { Role: Role.Ignore, Header: "" }),
    ];

    /// <summary>Empty where the cell is, and for a dash or a ditto mark, which would gather unrelated rows into one wall.</summary>
    public string ComponentId(Row row)
    {
        if (idColumns is [var only])
        {
            return (IsPlaceholder(row[only.Index].Text) ? "" : row[only.Index].Text);
        }

        if (Array.Exists(idColumns, column => IsPlaceholder(row[column.Index].Text)))
        {
            return "";
        }

        return string.Join('/', idColumns.Select(column => row[column.Index].Text));
    }

    public static bool IsSummary(Row row) => Summary().IsMatch(row.Texts.First());

    public bool HoldsData(Row row)
    {
        if (layout.RepeatsHeader(row))
        {
            log.Add(Severity.Note, row.Number, "The header is repeated here.");
            return false;
        }

        if (layout.CheckWidth(row) is { } shifted)
        {
            log.Error(row.Number, shifted);
            return false;
        }

        var first = Array.Find(row.Cells, cell => !cell.IsEmpty).Text;
        if (row.Cells.Length == 1 && layout.Columns.Count > 1)
        {
            var isData =
                first.AsSpan().ContainsAny(",;\t|") && first.AsSpan().ContainsAnyInRange('0', '9') && first[0] != '#';
            log.Add(
                isData ? Severity.Error : Severity.Warning,
                row.Number,
                $"The row is a single cell, {Problem.Quote(first)}, and was not read.",
                "If it is data, separate its cells as in the header."
            );
            return false;
        }

        if (Summary().IsMatch(first) && (dateColumn is null || !DateText.IsShapedLikeOne(row[dateColumn.Index].Text)))
        {
            log.Warn(
                row.Number,
                $"The row {Problem.Quote(first)} is taken for a summary, and was not read.",
                "If it is a component, rename it."
            );
            return false;
        }

        if (row.Number <= layout.LastHelpRow)
        {
            log.Add(Severity.Note, row.Number, "The row explains the columns, and was not read.");
            return false;
        }

        NameErrors(row);
        foreach (var column in unheaded)
        {
            if (!row[column.Index].IsEmpty && log.IsFirst($"column {column.Index}"))
            {
                log.Warn(
                    row.Number,
                    $"Column {column.Index + 1} has values but no header, and was not read.",
                    "If it matters, give it one."
                );
            }
        }

        return true;
    }

    private void NameErrors(Row row)
    {
        for (var i = 0; i < Math.Min(row.Cells.Length, layout.Columns.Count); i++)
        {
            var text = row.Cells[i].Text;
            var column = layout.Columns[i];
            var isError = Words.IsSpreadsheetError(text) || (column.Role == Role.Register && text is "NaN" or "ERROR");
            if (isError && column.Role != Role.Ignore)
            {
                log.Warn(
                    row.Number,
                    $"{Problem.Quote(text)} under {Problem.Quote(column.Header)} is an error, and is taken as no value.",
                    "Mend the formula, and save the file again."
                );
            }
        }
    }

    private static bool IsPlaceholder(string text) =>
        text.AsSpan().Trim("-–—\"'〃?./").IsEmpty
        || text.Equals("N/A", StringComparison.OrdinalIgnoreCase)
        || Words.IsSpreadsheetError(text);

    [GeneratedRegex(
        @"^((grand |sub)?totals?|sum|average|mean|min(imum)?|max(imum)?|count):?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Summary();
}
