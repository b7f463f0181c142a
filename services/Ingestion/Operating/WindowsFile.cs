using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Operating;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Fields;

namespace RbiPlatform.Ingestion.Operating;

/// <summary>Reads a table of operating windows, and lays it over the stored ones.</summary>
internal sealed class WindowsFile
{
    private readonly PlantProcess stored;
    private readonly FindingLog log;
    private readonly Dictionary<string, int> rowNumbers = [];

    /// <param name="end">The end of history. A sheet that claims a later version comes from another plant.</param>
    /// <exception cref="RefusedException">The file cannot be opened.</exception>
    public WindowsFile(SourceFile file, TableOptions options, PlantProcess stored, long end, FindingLog log)
    {
        (this.stored, this.log) = (stored, log);
        var table = new DeclaredTable(file, options, EquipmentSheets.Windows with { Doubt = DoubtOf }, log);
        Mapping = table.Describe();
        var rows = table.Rows().ConvertAll(row => (Row: row, Window: WindowColumns.Read(row.Values)));

        // Rows that differ only in their circuit or equipment are one window.
        foreach (var alike in rows.GroupBy(one => one.Window with { Circuits = [], Equipment = [] }))
        {
            var window = alike.Key with
            {
                Circuits = [.. alike.SelectMany(one => one.Window.Circuits)],
                Equipment = [.. alike.SelectMany(one => one.Window.Equipment)],
            };
            var since = (long?)(double?)alike.First().Row.Values.GetValueOrDefault(EquipmentSheets.Version);
            Add(window, alike.First().Row.Number, since > end ? null : since);
        }

        if (rows.Count == 0 && log.Count(Severity.Error) + log.Count(Severity.Fatal) == 0)
        {
            log.Warn(null, "There are no rows of windows.");
        }
    }

    public SheetMapping Mapping { get; }

    /// <summary>What the file says, including what the plant has already.</summary>
    public List<OperatingWindow> Stated { get; } = [];

    public int Changed => Stated.Count(window => stored.WindowOf(window.Id) != window);

    /// <summary>A window may come before its walls, so an unknown name is no error.</summary>
    public void Advise(PlantNames names)
    {
        foreach (var window in Stated)
        {
            if (WindowRules.Unknown(window, names) is [_, ..] unknown)
            {
                log.Warn(
                    rowNumbers[window.Id!],
                    $"The plant has no {Problem.List(unknown)}, so {Problem.Quote(window.Tag)} moves nothing there.",
                    "Check the names; letter case matters."
                );
            }
        }

        if (
            Stated.Where(window => window.Measures is null).Select(window => window.Tag).Distinct().ToList()
            is [_, ..] unmeasured
        )
        {
            log.Add(
                Severity.Note,
                null,
                $"Nothing says what {Problem.List(unmeasured)} measure, so they reopen no screening.",
                $"Where one bears on a threat, say so under {WindowColumns.Measures.Header}."
            );
        }
    }

    /// <summary>Passing over such a column would leave a limit or an allowance out.</summary>
    private static Problem? DoubtOf(string header) =>
        Words.In(header).Any(word => word is "low" or "high" or "limit" or "min" or "max" or "hours" or "allowed")
            ? new Problem(
                $"{Problem.Quote(header)} is not understood, and may be a limit or an allowance.",
                "Give a row for each level, with low, high and allowed_days, and the unit in a column of its own. Or with --mapping, say what the column is, or that it is to be ignored."
            )
            : null;

    private void Add(OperatingWindow given, int row, long? since)
    {
        try
        {
            var window = WindowRules.Standardised(given, stored, [.. Stated.UnionBy(stored.Windows, one => one.Id)]);
            var isUntouched = since is { } position && stored.WindowsAt(position).Contains(window);
            if (!rowNumbers.TryAdd(window.Id!, row))
            {
                throw new RefusedException(
                    $"{Problem.Quote(window.Tag)} has another {window.Level} window for the same circuit or equipment in row {rowNumbers[window.Id!]}. Put the low and the high limit in one row."
                );
            }

            if (!isUntouched)
            {
                Stated.Add(
                    WindowRules.Conflict(window, stored, since) is { } conflict
                        ? throw new RefusedException(conflict)
                        : window
                );
            }

            if (since is null && stored.WindowOf(window.Id) is { } before && before != window)
            {
                log.Warn(row, $"The plant has another window {Problem.Quote(window.Id!)}, and takes the file's.");
            }
        }
        catch (RefusedException refusal)
        {
            log.Error(row, new Problem(refusal.Message, ""));
        }
    }
}
