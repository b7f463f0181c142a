using RbiPlatform.Contracts.Fields;
using RbiPlatform.Intake.Columns;
using RbiPlatform.Intake.Files;

namespace RbiPlatform.Intake;

/// <summary>Picks the sheets of a file that are to be read, and names those that are not.</summary>
internal static class SheetChoice
{
    /// <param name="takeRegister">Also read a register that is kept as another sheet of the same file. It comes first in the result.</param>
    public static List<Layout> ForReadings(IReadOnlyList<Sheet> sheets, Study study, bool takeRegister)
    {
        var options = study.Options;
        var wanted = Wanted(sheets, options.Sheet);
        var found = wanted
            .Where(sheet => !IsOtherWork(sheet))
            .Select(sheet => HeaderSearch.ForReadings(sheet, options))
            .OfType<Layout>()
            .ToList();

        // Beside a proper table, a block of numbers is more likely a calculation than a scan.
        if (found.Exists(layout => layout.Has(Role.Component)))
        {
            found.RemoveAll(layout => layout.IsGrid);
        }

        var registers = sheets
            .Where(sheet =>
                takeRegister
                && !sheet.IsHidden
                && !IsOtherWork(sheet)
                && !found.Exists(layout => layout.Sheet == sheet)
                && (options.Sheet is null || !HasReadings(sheet, options))
            )
            .Select(sheet => HeaderSearch.ForRegister(sheet, options))
            .OfType<Layout>()
            .Where(layout => layout.Has(Role.Register));
        return found.Count > 0
            ? WarnOfOthers([.. registers, .. found], options.Sheet is null ? sheets : [], study.Log)
            : throw NoHeader(wanted, study, "a component and a measured thickness", "component, date and thickness_mm");
    }

    public static List<Layout> ForRegister(IReadOnlyList<Sheet> sheets, Study study)
    {
        var visible = sheets.Where(sheet => !sheet.IsHidden).ToList();
        var found = visible.Select(sheet => HeaderSearch.ForRegister(sheet, study.Options)).OfType<Layout>().ToList();
        var pure = found.Count > 1 ? found.FindAll(layout => !HasReadings(layout.Sheet, study.Options)) : found;
        return found.Count > 0
            ? WarnOfOthers(pure.Count > 0 ? pure : found, sheets, study.Log)
            : throw NoHeader(visible, study, "the component", "component, circuit, nominal_mm and minimum_mm");
    }

    /// <summary>The sheet with that name, or else every visible one.</summary>
    public static List<Sheet> Wanted(IReadOnlyList<Sheet> sheets, string? name)
    {
        var wanted = sheets
            .Where(sheet =>
                name is null ? !sheet.IsHidden : name.Equals(sheet.Name, StringComparison.OrdinalIgnoreCase)
            )
            .ToList();
        if (name is not null && wanted.Count == 0)
        {
            var names = sheets.Select(sheet => sheet.Name).OfType<string>().ToList();
            throw new UnreadableFileException(
                $"There is no sheet {Problem.Quote(name)}.",
                names.Count == 0 ? "Leave out --sheet." : $"Give --sheet one of {Problem.List(names)}."
            );
        }

        return wanted;
    }

    private static bool HasReadings(Sheet sheet, IntakeOptions options) =>
        HeaderSearch.ForReadings(sheet, options) is not null;

    private static List<Layout> WarnOfOthers(List<Layout> chosen, IReadOnlyList<Sheet> sheets, FindingLog log)
    {
        foreach (
            var sheet in sheets.Where(sheet => sheet.Rows.Any() && !chosen.Exists(layout => layout.Sheet == sheet))
        )
        {
            log.Warn(
                null,
                $"The sheet {Problem.Quote(sheet.Name ?? "")} {(sheet.IsHidden ? "is hidden" : "has no table of this kind")}, and was not read.",
                "If it holds readings, name it with --sheet."
            );
        }

        return chosen;
    }

    private static UnreadableFileException NoHeader(List<Sheet> sheets, Study study, string needed, string example)
    {
        var closest = sheets
            .Select(sheet => HeaderSearch.Closest(sheet, study.Options))
            .OfType<Layout>()
            .MaxBy(layout => layout.Recognised);
        if (closest is null)
        {
            return new UnreadableFileException("The file has no rows.", "Check that it was saved.");
        }

        study.Log.Sheet = closest.Sheet.Name;
        study.Mapping.Add(closest.Describe(study.Log.File) with { Layout = "unknown" });
        return new UnreadableFileException(
            $"No header names {needed}. The closest has {Problem.List(closest.Columns.Select(column => column.Header).Where(header => header.Length > 0))}.",
            $"Use headers such as {example}, or say what yours mean with --mapping.",
            closest.HeaderRow
        );
    }

    /// <summary>The further sheets of a work list. A sentence in one of them could pass for a header.</summary>
    private static bool IsOtherWork(Sheet sheet) =>
        sheet.Rows.Take(1).SelectMany(row => row.Texts).ToList()
            is ["equipment", "threat", "due", ..]
                or ["kind", "name", "concerns", ..]
                or ["equipment", "process_unit", "risk", "leaks_per_year", ..];
}
