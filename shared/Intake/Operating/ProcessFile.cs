using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.Operating;

/// <summary>Reads a historian's or a laboratory's export into daily summaries, row by row.</summary>
internal sealed class ProcessFile
{
    /// <summary>The decimal mark is told from this many rows.</summary>
    private const int RowsForMark = 5_000;

    private readonly SampleBuffer buffer;
    private readonly DateOnly today;
    private readonly Dictionary<(string?, string?), Func<double, double>?> conversions = [];
    private readonly List<SheetMapping> mappings = [];
    private readonly List<string> badTexts = [];
    private int bad;

    /// <param name="termsOf">Its windows give the limits for which the time outside is kept exactly.</param>
    /// <exception cref="Contracts.RefusedException">The file is too large.</exception>
    public ProcessFile(SourceFile file, TableOptions options, Func<string, TagTerms> termsOf, DateOnly today)
    {
        (buffer, this.today, Log.File) = (new SampleBuffer(termsOf, file.Name), today, file.Name);
        try
        {
            var zone = options.TimeZone is not { } name
                ? null
                : ProcessTimes.ZoneNamed(name)
                    ?? throw new UnreadableFileException(
                        $"The time zone {Problem.Quote(name)} is not known.",
                        "Give one such as UTC, +02:00 or Europe/Oslo."
                    );
            foreach (var layout in LayoutsOf(file, options))
            {
                Read(layout, options, zone);
            }
        }
        catch (UnreadableFileException error)
        {
            Log.Add(Severity.Fatal, error.Row is > 0 ? error.Row : null, error.Problem.Cause, error.Problem.Remedy);
        }

        Tags = buffer.Finish();
        if (bad > 0)
        {
            Log.Warn(
                null,
                $"{bad:N0} of {Samples:N0} samples have no usable value, such as {Problem.List(badTexts)}.",
                "They leave gaps."
            );
        }
    }

    public FindingLog Log { get; } = new();
    public List<TagSamples> Tags { get; }
    public IReadOnlyList<SheetMapping> Mappings => mappings;
    public int Samples { get; private set; }

    private List<ProcessLayout> LayoutsOf(SourceFile file, TableOptions options)
    {
        var sheets = SheetChoice.Wanted(Sheets.Open(file, options.Encoding, Log), options.Sheet);
        var layouts = sheets
            .Select(sheet => ProcessLayout.Find(sheet, options.Mapping))
            .OfType<ProcessLayout>()
            .ToList();
        if (layouts is [])
        {
            throw new UnreadableFileException(
                "No row names the columns of process data.",
                $"Give the columns tag, time and value, or a column of times and one for each tag. Or name them with --mapping, as {TableKind.ProcessPrefix}time."
            );
        }

        foreach (var other in sheets.Except(layouts.Select(layout => layout.Sheet)).Where(sheet => sheet.Rows.Any()))
        {
            Log.Warn(null, $"The sheet {Problem.Quote(other.Name ?? "")} has no process data, and was not read.");
        }

        return layouts;
    }

    private void Read(ProcessLayout layout, TableOptions options, TimeZoneInfo? zone)
    {
        Log.Sheet = layout.Sheet.Name;
        mappings.Add(layout.Describe(Log));
        if (layout.Unused is [_, ..] unused)
        {
            Log.Warn(
                null,
                $"The columns {Problem.List(unused)} are not used.",
                $"If one holds the tag or the quality, say so with --mapping, as {TableKind.ProcessPrefix}tag or {TableKind.ProcessPrefix}quality."
            );
        }

        var days = layout.Rows.Select(row => (ProcessTimes.DayOf(row[layout.Values[0].Times[0]].Text), row.Number));
        var dates = new DateReader(
            days,
            new IntakeOptions(today) { DateOrder = options.DateOrder },
            layout.Sheet.CountsFrom1904
        );
        var times = new ProcessTimes(dates, layout.ZoneInHeader is { } named ? ProcessTimes.ZoneNamed(named) : zone);
        var mark = NumberReader.FindDecimalMark(
            layout.Rows.Take(RowsForMark).SelectMany(row => layout.Values, (row, value) => (row[value.Index], false))
        );
        var values = new ProcessValues(mark ?? '.');
        var (zoneIndex, before) = (layout.ZoneIndex, Samples);
        foreach (var row in layout.Rows)
        {
            foreach (var column in layout.Values)
            {
                if (!row[column.Index].IsEmpty && Read(row, column, times, values, zoneIndex) is { } problem)
                {
                    Log.Error(row.Number, problem);
                    break;
                }
            }
        }

        if (Samples == before && Log.Count(Severity.Error) == 0)
        {
            Log.Warn(null, "There are no samples.");
        }

        if (times.HasAssumedZone)
        {
            Log.Add(
                Severity.Note,
                null,
                $"Times that name no zone are taken in {TimeZoneInfo.Local.Id}.",
                "If that is wrong, name it with --time-zone."
            );
        }
    }

    private Problem? Read(Row row, ValueColumn column, ProcessTimes times, ProcessValues values, int? zoneIndex)
    {
        string Text(int? index) => index is { } at ? row[at].Text : "";
        var name = column.Tag ?? Text(column.TagIndex);
        if (
            (
                times.Read(ProcessTimes.Joined(row, column.Times), Text(zoneIndex), row.Number, out var moment)
                ?? Check(name, moment)
            ) is
            { } problem
        )
        {
            return problem;
        }

        var (tag, value, quality) = (
            buffer.Of(name),
            values.Read(row[column.Index]),
            values.QualityOf(Text(column.QualityIndex))
        );
        if (quality is null && Log.IsFirst("uncertain quality"))
        {
            Log.Warn(
                row.Number,
                $"The quality {Problem.Quote(Text(column.QualityIndex))} is neither good nor bad, so such samples count.",
                "If they are wrong, mark the instrument as faulty."
            );
        }

        var kind = quality is SampleKind.Bad or SampleKind.Shutdown ? quality.Value : value.Kind;
        var number = 0.0;
        if (kind is SampleKind.Measured or SampleKind.Coarse)
        {
            var unit = value.Unit ?? (Text(column.UnitIndex) is [_, ..] own ? own : column.Unit);
            number = ConversionOf(tag, unit, row.Number)(value.Value);
            kind = value.Open != 0 && tag.IsUndecidedBy(number, isAbove: value.Open > 0) ? SampleKind.Bad : kind;
        }

        if (kind == SampleKind.Bad)
        {
            NoteBad(quality == SampleKind.Bad ? Text(column.QualityIndex) : row[column.Index].Text);
        }

        Samples++;
        buffer.Add(tag, moment, kind, number);
        return null;
    }

    /// <summary>UTC may be a day ahead of the plant.</summary>
    private Problem? Check(string tag, DateTime moment) =>
        DateOnly.FromDateTime(moment) > today.AddDays(1)
            ? new Problem(
                $"The time {moment:yyyy-MM-dd HH:mm} UTC lies in the future.",
                "Correct it, or check --date-order."
            )
        : moment.Year < 1900
            ? new Problem($"The time {moment:yyyy-MM-dd HH:mm} is too long ago.", "Give the sample's own time.")
        : tag.Length is 0 or > TextRules.LongestName || tag.AsSpan().ContainsAnyInRange('\0', '\u001f')
            ? TextRules.CheckName(tag, "tag")
        : null;

    private Func<double, double> ConversionOf(TagSamples tag, string? unit, int row)
    {
        tag.Unit ??= unit;
        if (!conversions.TryGetValue((unit, tag.Unit), out var conversion))
        {
            conversions[(unit, tag.Unit)] = conversion = TextRules.CheckName(unit ?? "none", "unit") is null
                ? ProcessUnits.Conversion(unit, tag.Unit)
                : null;
        }

        return conversion
            ?? throw new UnreadableFileException(
                $"{Problem.Quote(tag.Tag)} is in {Problem.Quote(unit!)} here, which cannot be converted to the {Problem.Quote(tag.Unit!)} of its window or its other data.",
                "Give both in one unit.",
                row
            );
    }

    private void NoteBad(string text)
    {
        bad++;
        if (badTexts.Count < Problem.MostListed && !badTexts.Contains(text))
        {
            badTexts.Add(text);
        }
    }
}
