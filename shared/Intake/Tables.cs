using System.Globalization;
using RbiPlatform.Contracts;
using RbiPlatform.Intake.Columns;
using RbiPlatform.Intake.Fields;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake;

/// <summary>Reads any other table, such as a jacket's members, with the same formats and encodings as readings.</summary>
internal static class Tables
{
    /// <summary>Reads the first visible sheet that has rows. Its header is the first row that is not a title.</summary>
    /// <exception cref="RefusedException">The file is unreadable or empty.</exception>
    public static Table Read(SourceFile file)
    {
        try
        {
            var sheet = Sheets
                .Open(file, null, new FindingLog())
                .FirstOrDefault(sheet => !sheet.IsHidden && sheet.Rows.Any())
                ?? throw new UnreadableFileException("The file has no rows.", "Give it at least a header.");
            var rows = sheet.Rows.ToList();
            var head = rows[..Math.Min(rows.Count, 50)];
            var widest = head.Max(row => row.Texts.Count());
            var header = head.Where(row =>
                    row.Texts.Any(text => Vocabulary.Find(text) is { Role: Role.Component, Rank: <= IdRanks.Tml })
                )
                .Concat(head.Where(row => 2 * row.Texts.Count() > widest))
                .First();
            var layout = new Layout(
                sheet,
                [],
                header.Number,
                [.. header.Cells.Select(cell => new Column(Role.Attribute) { Header = cell.Text })]
            );
            rows.RemoveAll(row => row.Number <= header.Number || layout.RepeatsHeader(row));
            foreach (var row in rows)
            {
                if (layout.CheckWidth(row) is { } problem)
                {
                    throw new UnreadableFileException(problem.Cause, problem.Remedy, row.Number);
                }
            }

            return new Table(file.Name, [.. header.Cells.Select(cell => cell.Text)], rows);
        }
        catch (UnreadableFileException error)
        {
            throw new RefusedException(
                new Finding(
                    file.Name,
                    null,
                    error.Row,
                    Severity.Fatal,
                    error.Problem.Cause,
                    error.Problem.Remedy
                ).ToString()
            );
        }
    }
}

internal sealed class Table
{
    private readonly List<string> keys;

    public Table(string file, IReadOnlyList<string> headers, IReadOnlyList<Row> rows)
    {
        File = file;
        Headers = headers;
        keys = [.. headers.Select(Words.Key)];
        Rows = [.. rows.Select(row => new TableRow(this, row))];
        Numbers = new NumberReader(
            new Lazy<char?>(() =>
                NumberReader.FindDecimalMark(rows.SelectMany(row => row.Cells, (_, cell) => (cell, false))) ?? '.'
            ),
            null
        );
    }

    public string File { get; }

    public IReadOnlyList<string> Headers { get; }

    public IReadOnlyList<TableRow> Rows { get; }

    /// <summary>The header that names the component in any of the trade's words, or null.</summary>
    public string? ComponentHeader =>
        Headers
            .Where(header => Vocabulary.Find(header)?.Role == Role.Component)
            .MinBy(header => Vocabulary.Find(header)!.Rank);

    public NumberReader Numbers { get; }

    /// <summary>Finds a column whatever its case and punctuation, so that "Load ratio" is <c>load_ratio</c>. -1 when it is absent.</summary>
    public int IndexOf(string column) => keys.IndexOf(Words.Key(column));

    public bool Has(string column) => IndexOf(column) >= 0;

    /// <summary>Reads a column of lengths in mm, whichever unit follows its name.</summary>
    public Func<TableRow, double?> Length(params string[] names) =>
        MeasuredColumns.Find(this, Quantity.Length, names, null, new HashSet<string>());
}

internal sealed class TableRow(Table table, Row row)
{
    /// <summary>As a spreadsheet program numbers it.</summary>
    public int RowNumber => row.Number;

    /// <summary>The trimmed text, or null for an empty cell or an absent column.</summary>
    public string? Text(string column)
    {
        var index = table.IndexOf(column);
        return index >= 0 && !row[index].IsEmpty ? row[index].Text : null;
    }

    /// <summary>The number, with either decimal mark, or null where there is no value.</summary>
    /// <exception cref="RefusedException">The cell holds something else.</exception>
    public double? Number(string column)
    {
        if (Words.MeansNoValue(Text(column) ?? ""))
        {
            return null;
        }

        if (
            table.Numbers.Read(
                row[table.IndexOf(column)],
                column,
                Quantity.Number,
                null,
                isWall: false,
                out var number
            ) is
            { } problem
        )
        {
            throw Refuse(problem.ToString());
        }

        return number.Value;
    }

    /// <summary>The value under a field's standard header, or null where there is none.</summary>
    /// <exception cref="RefusedException">The cell holds something that the field does not allow.</exception>
    public object? Value(Field field)
    {
        var text = Text(field.Header);
        var value = field switch
        {
            _ when text is null => null,
            { Choices: { } choices } => choices.Parse(text) ?? (Words.MeansNoValue(text) ? null : text),
            { Quantity: Quantity.Text } => text,
            { Quantity: Quantity.Date } => IsoDate(text),
            _ => Number(field.Header),
        };
        return field.Check(value) is { } problem ? throw Refuse($"{problem}") : value;
    }

    public DateOnly? Date(string column) => IsoDate(Text(column));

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
    public DateOnly? IsoDate(string? text)
    {
        if (text is null)
        {
            return null;
        }

        return DateOnly.TryParseExact(
            text.Split(' ', 'T')[0],
            "yyyy-MM-dd",
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var date
        )
            ? date
            : throw Refuse($"'{text}' is not a date. Write it as YYYY-MM-DD.");
    }

    /// <summary>A refusal that names this file and row before the cause and the remedy.</summary>
    public RefusedException Refuse(string causeAndRemedy) => new($"{table.File}, row {row.Number}: {causeAndRemedy}");
}
