using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.Operating;

/// <summary>Where a value stands in a row, and the cells that go with it. A column that the table lacks is null.</summary>
/// <param name="Times">The day and the time, in one column or in two.</param>
internal sealed record ValueColumn(int Index, int[] Times)
{
    /// <summary>Set where the header is the tag.</summary>
    public string? Tag { get; init; }

    public string? Unit { get; init; }
    public int? TagIndex { get; init; }
    public int? UnitIndex { get; init; }
    public int? QualityIndex { get; init; }
}

/// <summary>A table of process data: a row for each sample, or a column for each tag.</summary>
internal sealed class ProcessLayout
{
    private const int SearchedRows = 40;

    private readonly string[] headers;
    private readonly Field?[] meanings;
    private readonly bool[] ignored;

    private ProcessLayout(Sheet sheet, Row header, List<Row> below, IReadOnlyDictionary<string, string> mapping)
    {
        (Sheet, HeaderRow, Sample) = (sheet, header.Number, below);
        headers = [.. header.Cells.Select(cell => Words.OneLine(cell.Text))];
        var given = Array.ConvertAll(headers, text =>
            mapping.FirstOrDefault(pair => Words.Key(pair.Key) == Words.Key(text)).Value
        );
        ignored = Array.ConvertAll(given, meaning => meaning is "ignore" or "attribute");
        meanings = [.. headers.Select((text, index) => ignored[index] ? null : MeaningOf(text, given[index]))];

        // A table that a script wrote may leave its column of times without a header.
        if (
            headers is ["", _, ..]
            && !meanings.Contains(ProcessColumns.Time)
            && below is [var first, ..]
            && DateText.IsShapedLikeOne(first[0].Text)
        )
        {
            meanings[0] = ProcessColumns.Time;
        }

        var times = Indexes(ProcessColumns.Time);
        var start = below.FindIndex(row => times.Any(index => row[index].Text.Any(char.IsAsciiDigit)));
        FirstRow = start < 0 ? int.MaxValue : below[start].Number;
        Values =
            times is [] ? []
            : meanings.Contains(ProcessColumns.Tag) ? [.. Long(times)]
            : [.. Wide(times, start < 0 ? below : below[..start])];
    }

    public Sheet Sheet { get; }
    public int HeaderRow { get; }

    /// <summary>The rows between the header and this one hold units and descriptions.</summary>
    public int FirstRow { get; }

    public List<ValueColumn> Values { get; }

    public int? ZoneIndex => IndexOf(ProcessColumns.Zone);

    /// <summary>What a header such as "Time (UTC)" says. Null if none does.</summary>
    public string? ZoneInHeader =>
        Indexes(ProcessColumns.Time)
            .Select(index =>
                Words.In(headers[index]).Any(word => word is "utc" or "gmt")
                && !headers[index].AsSpan().ContainsAny('+', '-')
                    ? "UTC"
                    : ProcessColumns.Split(headers[index]).InBrackets
            )
            .FirstOrDefault(text => text is not null && ProcessTimes.ZoneNamed(text) is not null);

    /// <summary>The headers that are neither read nor mapped as ignored.</summary>
    public List<string> Unused =>
        [
            .. headers.Where(
                (header, index) =>
                    header.Length > 0
                    && !ignored[index]
                    && (meanings[index] is null || meanings[index] == ProcessColumns.Value)
                    && !Values.Exists(value => value.Index == index || value.QualityIndex == index)
            ),
        ];

    public IEnumerable<Row> Rows => Sheet.Rows.Where(row => row.Number >= FirstRow);

    private List<Row> Sample { get; }

    /// <summary>Null if no row names a time and a value.</summary>
    public static ProcessLayout? Find(Sheet sheet, IReadOnlyDictionary<string, string> mapping)
    {
        var head = sheet.Rows.Take(SearchedRows).ToList();
        return head.Select((row, index) => new ProcessLayout(sheet, row, head[(index + 1)..], mapping))
            .Where(layout =>
                layout.Values is [_, ..]
                && !layout.Values.Exists(value => DateText.IsShapedLikeOne(value.Tag ?? "") && value.Tag!.Length > 5)
            )
            .MaxBy(layout => layout.headers.Count(text => text.Length > 0));
    }

    public SheetMapping Describe(FindingLog log)
    {
        MappedColumn Mapped(string header, int index) =>
            new(
                header,
                (Values.Exists(value => value.Index == index) ? ProcessColumns.Value : null, meanings[index]) switch
                {
                    (null, null) => Values.Exists(value => value.QualityIndex == index)
                        ? $"{TableKind.ProcessPrefix}quality"
                        : "ignore",
                    var (value, meaning) => $"{TableKind.ProcessPrefix}{(value ?? meaning)!.Name}",
                }
            )
            {
                Samples = [.. Sample.Select(row => row[index].Text).Where(text => text.Length > 0).Distinct().Take(3)],
            };

        return new SheetMapping(
            log.File,
            log.Sheet,
            HeaderRow,
            ProcessColumns.Kind.Layout,
            [.. headers.Select(Mapped).Where(one => one.Header.Length > 0)]
        );
    }

    private static Field? MeaningOf(string header, string? given) =>
        given?.StartsWith(TableKind.ProcessPrefix, StringComparison.Ordinal) == true
            ? ProcessColumns.Find(given[TableKind.ProcessPrefix.Length..])
            : ProcessColumns.Find(header);

    private int[] Indexes(Field field) =>
        [.. Enumerable.Range(0, meanings.Length).Where(index => meanings[index] == field)];

    private int? IndexOf(Field field) => Indexes(field) is [var first, ..] ? first : null;

    private IEnumerable<ValueColumn> Long(int[] times) =>
        Indexes(ProcessColumns.Value)
            .Take(1)
            .SelectMany(WithExtremes)
            .Select(index => new ValueColumn(index, TimesFor(times, int.MaxValue))
            {
                TagIndex = Indexes(ProcessColumns.Tag)
                    .MinBy(tag => !Words.Key(headers[tag]).StartsWith("tag", StringComparison.Ordinal)),
                Unit = ProcessColumns.Split(headers[index]).InBrackets,
                UnitIndex = IndexOf(ProcessColumns.Unit),
                QualityIndex = IndexOf(ProcessColumns.Quality),
            });

    /// <summary>An average hides a dip, so the extremes beside it count as samples of the same time.</summary>
    private IEnumerable<int> WithExtremes(int value)
    {
        string KeyOf(int index) => ignored[index] ? "" : Words.Key(ProcessColumns.Split(headers[index]).Name);
        return Enumerable
            .Range(0, KeyOf(value) is "average" or "avg" ? headers.Length : 0)
            .Where(index => KeyOf(index) is "min" or "minimum" or "max" or "maximum")
            .Prepend(value);
    }

    /// <param name="beneath">The rows between the header and the data.</param>
    private IEnumerable<ValueColumn> Wide(int[] times, List<Row> beneath)
    {
        var names = Array.ConvertAll(headers, header => ProcessColumns.Split(header).Name);
        var qualified = Array.ConvertAll(headers, header =>
            ProcessColumns.QualifiedBy(header) is { } tag && names.Contains(tag) ? tag : null
        );
        var units = beneath.Find(row => row.Texts.Any(ProcessUnits.IsKnown));
        return Enumerable
            .Range(0, headers.Length)
            .Where(index => headers[index].Length > 0 && !ignored[index] && qualified[index] is null)
            .Where(index =>
                meanings[index] is null
                || (meanings[index] == ProcessColumns.Value && ProcessColumns.Find(headers[index]) is null)
            )
            .Select(index => new ValueColumn(index, TimesFor(times, index))
            {
                Tag = names[index],
                Unit = ProcessColumns.Split(headers[index]).InBrackets
                    ?? (units.Cells is not null && !units[index].IsEmpty ? units[index].Text : null),
                QualityIndex = Array.IndexOf(qualified, names[index]) is >= 0 and var own
                    ? own
                    : IndexOf(ProcessColumns.Quality),
            });
    }

    /// <summary>Each tag may have a column of times to its left. Two such columns side by side are the day and the time.</summary>
    private int[] TimesFor(int[] times, int value)
    {
        var nearest = times.LastOrDefault(index => index < value, times[0]);
        int[] pair = [.. times.Where(index => Math.Abs(index - nearest) <= 1)];
        bool HasDay(int index) => Sample.Exists(row => DateText.IsShapedLikeOne(row[index].Text));
        return pair.Count(HasDay) == 1 ? [.. pair.OrderBy(index => !HasDay(index))] : [pair[0]];
    }
}
