namespace RbiPlatform.Intake.Files;

/// <summary>One table of any format. Its rows can be enumerated more than once, and leave out the empty ones.</summary>
/// <param name="Name">Null where the format has only one table.</param>
internal sealed record Sheet(string? Name, IEnumerable<Row> Rows)
{
    public bool IsHidden { get; init; }

    /// <summary>The separator of delimited text.</summary>
    public char? Separator { get; init; }

    /// <summary>The workbook counts its days from 1904, as Excel for the Mac once did.</summary>
    public bool CountsFrom1904 { get; init; }
}

internal readonly record struct Row(int Number, Cell[] Cells)
{
    public Cell this[int index] => index < Cells.Length ? Cells[index] : Cell.Empty;

    public IEnumerable<string> Texts => Cells.Where(cell => !cell.IsEmpty).Select(cell => cell.Text);

    public bool IsEmpty => Array.TrueForAll(Cells, cell => cell.IsEmpty);
}

/// <param name="IsNumber">The format stored a number, so the text has a decimal point and no grouping.</param>
internal readonly record struct Cell(string Text, bool IsNumber = false)
{
    public static readonly Cell Empty = new("");

    public bool IsEmpty => Text.Length == 0;

    /// <summary>A workbook shows the number as a percentage, so 0.7 is 70%.</summary>
    public bool IsPercent { get; init; }

    /// <summary>The time of day that a workbook keeps with a date. Null at midnight, where it may keep none.</summary>
    public int? Second { get; init; }

    /// <summary>A reader sees a per cent sign, whether it is typed or comes from the format.</summary>
    public bool ShowsPercent => IsPercent || Text.EndsWith('%');

    /// <summary>What a workbook shows, where that is more than the text: 1.10 for 1.1, or a number that is merged from above.</summary>
    public string? Shown { get; init; }

    /// <summary>The cell as a name, in which 1.10 is not 1.1.</summary>
    public Cell AsLabel() => Shown is null ? this : new Cell(Shown);

    /// <summary>Trims the text, and drops the apostrophe with which an export keeps it from being taken for a formula.</summary>
    public static Cell Of(string? text)
    {
        var span = text.AsSpan().Trim().Trim("\uFEFF\u200B\u001A").Trim();
        if (span is ['\'', '=' or '+' or '-' or '@', ..])
        {
            span = span[1..];
        }

        return new Cell(span.Length == text?.Length ? text : span.ToString());
    }
}
