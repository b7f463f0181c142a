using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Columns;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake;

internal sealed class TableRow(Table table, Row row)
{
    /// <summary>As a spreadsheet program numbers it.</summary>
    public int RowNumber => row.Number;

    public Row Cells => row;

    /// <summary>The trimmed text, or null for an empty cell or an absent column.</summary>
    public string? Text(string column)
    {
        var index = table.IndexOf(column);
        return index >= 0 && row[index].AsLabel() is { IsEmpty: false } label ? label.Text : null;
    }

    /// <summary>The number, with either decimal mark, or null where there is no value.</summary>
    /// <exception cref="RefusedException">The cell holds something else.</exception>
    public double? Number(string column) =>
        table.IndexOf(column) is >= 0 and var index ? Measure(table.Layout.Columns[index], Quantity.Number) : null;

    /// <summary>In mm, MPa or mm a year. The cell's own unit goes before the header's, and that before the table's.</summary>
    public double? Measure(Column column, Quantity quantity)
    {
        var cell = row[column.Index];
        if (Words.MeansNoValue(cell.Text))
        {
            return null;
        }

        var isPercent = quantity == Quantity.Number && cell.ShowsPercent;
        var unit =
            quantity == Quantity.Number ? null : column.Unit ?? (quantity == Quantity.Length ? table.LengthUnit : null);
        var bare = isPercent ? cell with { Text = cell.Text.TrimEnd('%', ' ') } : cell;
        var number = Checked(() =>
            (table.Numbers.Read(bare, column.Header, quantity, unit, isWall: false, out var measured), measured.Value)
        );

        // 72% is 0.72, unless the header asks for per cent.
        var share = cell.IsPercent ? number : number / 100;
        return isPercent
            ? Math.Round(share * (HeaderWords.UnitIn(column.Header) == Unit.Percent ? 100 : 1), 10)
            : number;
    }

    /// <summary>In per cent, whether the cell says 40 or 40%, and whether or not its header has the sign.</summary>
    public double? Percent(Column column)
    {
        var header = HeaderWords.UnitIn(column.Header) == Unit.Percent ? column.Header : $"{column.Header} %";
        return Measure(column with { Header = header }, Quantity.Number);
    }

    /// <summary>Refuses a row whose columns give no bad news, but whose remark does.</summary>
    /// <exception cref="RefusedException">The remark reports a leak, a hole or a crack.</exception>
    public void RequireHarmlessRemark(string column, string remedy)
    {
        if (Text(column) is { } remark && Remarks.FindingIn(remark) is not null)
        {
            throw Refuse($"{Problem.Quote(remark)} reports a leak, a hole or a crack, which would not count. {remedy}");
        }
    }

    /// <summary>The value under a field's standard header, or null where there is none.</summary>
    /// <exception cref="RefusedException">The cell holds something that the field does not allow.</exception>
    public object? Value(Field field)
    {
        var text = Text(field.Header);
        var value = field switch
        {
            { Quantity: not Quantity.Length } when text is null => null,
            { Choices: { } choices } => choices.Parse(text!) ?? (Words.MeansNoValue(text!) ? null : text),
            { Quantity: Quantity.Text } => text,
            { Quantity: Quantity.Date } => DateIn(text),
            { Quantity: Quantity.Length } => table.Length(field.Name)(this),
            _ => Number(field.Header),
        };
        return field.Check(value) is { } problem ? throw Refuse($"{problem}") : value;
    }

    public DateOnly? Date(string column) => DateIn(Text(column));

    /// <summary>A cell that names something by its id or its day. A day with a full year or a month's name comes as YYYY-MM-DD.</summary>
    public string? IdOrDate(string column)
    {
        var text = Text(column);
        var isDate =
            text is not null
            && DateText.Parse(text, 2000) is { } day
            && day != default
            && !text.All(char.IsAsciiDigit)
            && Words.In(text).Any(word => word.Length >= 3);
        return isDate ? $"{DateIn(text):O}" : text;
    }

    /// <summary>The value that a cell names, in any letter case. Null for an empty cell.</summary>
    public T? Choice<T>(string column)
        where T : struct, Enum
    {
        var names = Array.ConvertAll(Enum.GetNames<T>(), Words.Key);
        if (Text(column) is not { } text)
        {
            return null;
        }

        var index = Array.IndexOf(names, Words.Key(text));
        return index >= 0
            ? Enum.GetValues<T>()[index]
            : throw Refuse(
                $"{Problem.Quote(text)} under {column} is not known. Write one of {string.Join(", ", names)}."
            );
    }

    /// <summary>The day in a cell of this row. Null for an empty cell.</summary>
    public DateOnly? DateIn(string? text)
    {
        if (text is null)
        {
            return null;
        }

        return Checked(() => (table.Dates.Read(text, row.Number, out var date), date));
    }

    /// <summary>A refusal that names this file and row before the cause and the remedy.</summary>
    public RefusedException Refuse(string causeAndRemedy) => new($"{table.File}, row {row.Number}: {causeAndRemedy}");

    private T Checked<T>(Func<(Problem? Problem, T Value)> read)
    {
        try
        {
            var (problem, value) = read();
            return problem is null ? value : throw Refuse($"{problem}");
        }
        catch (UnreadableFileException error)
        {
            throw Refuse($"{error.Problem}");
        }
    }
}
