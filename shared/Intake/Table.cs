using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Columns;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Readings;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake;

/// <summary>A table whose columns are found by name. It remembers which were asked for, so that the others can be named.</summary>
internal sealed class Table
{
    private const int MostRefusals = 20;

    private readonly List<string> keys;
    private readonly HashSet<int> used = [];
    private readonly FindingLog log;
    private readonly Lazy<char?> decimalMark;

    public Table(Layout layout, TableOptions options, FindingLog log)
    {
        this.log = log;
        Layout = layout;
        Headers = [.. layout.Columns.Select(column => column.Header)];
        keys = [.. Headers.Select(Words.Key)];
        var rows = layout.DataRows.ToList();
        foreach (var total in rows.FindAll(RowFilter.IsSummary))
        {
            log.Warn(
                total.Number,
                $"The row {Problem.Quote(total.Texts.First())} is taken for a summary, and was not read.",
                "If it is data, rename it."
            );
        }

        rows.RemoveAll(RowFilter.IsSummary);
        var cells = rows.SelectMany(row => row.Cells, (row, cell) => (Cell: cell, Row: row.Number));
        var titles = TitleFacts.Of(layout);
        Rows = [.. rows.Select(row => new TableRow(this, row))];
        LengthUnit = titles.Unit ?? Unit.Of(options.Unit);
        TitleDate = titles.Date;
        decimalMark = new Lazy<char?>(() => NumberReader.FindDecimalMark(cells.Select(one => (one.Cell, false))));
        Numbers = new NumberReader(new Lazy<char?>(() => decimalMark.Value ?? '.'), null);

        // The dates of a table may lie ahead, as a deferral's does.
        var dates = new IntakeOptions(DateOnly.FromDateTime(DateTime.UtcNow)) { DateOrder = options.DateOrder };
        var dated = layout.Columns.Where(column =>
            Words
                .In(column.Header)
                .Any(word =>
                    word
                        is "date"
                            or "due"
                            or "measured"
                            or "last"
                            or "reading"
                            or "installed"
                            or "commissioned"
                            or "built"
                            or "retired"
                )
        );
        Dates = new DateReader(
            rows.SelectMany(_ => dated, (row, column) => (row[column.Index].Text, row.Number)),
            dates,
            layout.Sheet.CountsFrom1904
        );
    }

    public Layout Layout { get; }

    public string File => log.File;

    public IReadOnlyList<string> Headers { get; }

    public IReadOnlyList<TableRow> Rows { get; }

    /// <summary>Of lengths whose header and cell name none.</summary>
    public Unit? LengthUnit { get; }

    /// <summary>As the lines above the table give it.</summary>
    public string? TitleDate { get; }

    public NumberReader Numbers { get; }

    public DateReader Dates { get; }

    /// <summary>The header that names the component in any of the trade's words, or null.</summary>
    public string? ComponentHeader =>
        Headers
            .Where(header => Vocabulary.Find(header)?.Role == Role.Component)
            .MinBy(header => Vocabulary.Find(header)!.Rank);

    /// <summary>The header that names the row's day in any of the trade's words, or else "date".</summary>
    public string DateHeader =>
        Headers.FirstOrDefault(header => !Has("date") && Vocabulary.Find(header) is { Role: Role.Date, Rank: <= 1 })
        ?? "date";

    /// <summary>The columns that nothing has asked for so far.</summary>
    public IEnumerable<Column> Unused =>
        Layout.Columns.Where(column => column.Header.Length > 0 && !used.Contains(column.Index));

    /// <summary>What was noticed in opening the file.</summary>
    public IReadOnlyList<Finding> Findings => log.Findings;

    /// <summary>What was noticed in opening the file, and the columns that nothing has asked for.</summary>
    public IReadOnlyList<string> Warnings =>
        [
            .. log.Findings.Select(finding => $"{finding}"),
            .. Unused.Select(column => $"{File}: the column {Problem.Quote(column.Header)} is not used."),
        ];

    /// <summary>Finds a column whatever its case and punctuation, so that "Load ratio" is <c>load_ratio</c>. -1 when it is absent.</summary>
    public int IndexOf(string column)
    {
        var index = keys.IndexOf(Words.Key(column));
        used.Add(index);
        return index;
    }

    public bool Has(string column) => IndexOf(column) >= 0;

    public void Use(Column column) => used.Add(column.Index);

    /// <summary>For columns that are expected, and that only people read.</summary>
    public void Skip(params string[] columns) => used.UnionWith(columns.Select(IndexOf).ToList());

    /// <summary>Reads a column of lengths in mm, whichever unit follows its name.</summary>
    public Func<TableRow, double?> Length(params string[] names) => MeasuredColumns.Find(this, Quantity.Length, names);

    /// <summary>Once all is read: an unused column may say that a row is void, or hold worse news than those that were read.</summary>
    /// <param name="ofNumbers">Finds such news among numbers. By default, any under a header that names a wall or a loss.</param>
    /// <exception cref="RefusedException">One does.</exception>
    public void RefuseDoubtfulColumns(Func<ColumnProfile, Example?>? ofNumbers = null)
    {
        foreach (var column in Unused.Where(column => NamedAttribute.Meaning(column.AttributeName) is null))
        {
            var profile = new ColumnProfile(column);
            foreach (var row in Rows)
            {
                profile.Add(row.Cells, new RowWall(Unit.Mm, null, ReadingRules.ThickestMm, null));
            }

            var header = column.Header;
            var namesWall =
                (HeaderWords.NamesLoss(header) || HeaderWords.NamesWall(header)) && !HeaderWords.NamesEarlier(header);
            var number = ofNumbers is not null ? ofNumbers(profile) : (namesWall ? profile.Positive : null);
            var doubt = UnreadColumns.DoubtOfWords(profile);
            if ((doubt?.Cell ?? (HeaderWords.NamesRemark(header) ? profile.Finding : null) ?? number) is { } cell)
            {
                throw new RefusedException(
                    $"{File}, row {cell.Row}: {column.Title} is not understood, and {Problem.Quote(cell.Text)} could {doubt?.Could ?? "be worse news than the other columns give"}. Remove the column. Or with --mapping, say what it is, or that it is {ColumnMapping.NotReading}."
                );
            }
        }
    }

    /// <summary>Reads every row, so that one refusal can name all the bad ones.</summary>
    /// <exception cref="RefusedException">Some row was refused.</exception>
    public List<T> ReadRows<T>(Func<TableRow, T> read)
    {
        var results = new List<T>();
        var refusals = new List<string>();
        foreach (var row in Rows)
        {
            try
            {
                results.Add(read(row));
            }
            catch (RefusedException refusal)
            {
                refusals.Add(refusal.Message);
            }
        }

        var more = refusals.Count > MostRefusals ? $"\nThere are {refusals.Count - MostRefusals:N0} more errors." : "";
        return refusals.Count == 0
            ? results
            : throw new RefusedException(string.Join('\n', refusals.Take(MostRefusals)) + more);
    }

    /// <summary>Whether a cell such as 20.000 may have decimals or thousands, and no other number of the table says which.</summary>
    public bool IsInDoubt(Cell cell) =>
        !cell.IsNumber && NumberText.Split(cell.Text)?.DoubtfulMark is not null && decimalMark.Value is null;
}
