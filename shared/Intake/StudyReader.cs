using RbiPlatform.Intake.Columns;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Readings;
using RbiPlatform.Intake.Register;

namespace RbiPlatform.Intake;

/// <summary>Turns inspectors' files into components and readings. The commands, the API and the dashboard all read through it.</summary>
internal static class StudyReader
{
    /// <summary>Faults in the files become findings. Only a file beyond <see cref="IntakeLimits"/> throws.</summary>
    public static IntakeResult Read(SourceFile? readings, SourceFile? register, IntakeOptions options)
    {
        var study = new Study(options);
        if (register is not null)
        {
            ReadFile(register, study, sheets => SheetChoice.ForRegister(sheets, study));
        }

        if (readings is not null)
        {
            ReadFile(readings, study, sheets => SheetChoice.ForReadings(sheets, study, takeRegister: register is null));
            WarnOfGaps(study, hasRegister: register is not null || options.Known.Count > 0);
        }

        return study.ToResult();
    }

    private static void ReadFile(SourceFile file, Study study, Func<IReadOnlyList<Sheet>, List<Layout>> choose)
    {
        var log = study.Log;
        log.File = file.Name;
        log.Sheet = null;
        try
        {
            var layouts = choose(Sheets.Open(file, study.Options.Encoding, log));
            var values = new FileValues(layouts, study.Options);
            study.Mapping.AddRange(layouts.Select(layout => layout.Describe(file.Name)));
            foreach (var layout in layouts)
            {
                log.Sheet = layout.Sheet.Name;
                ReportColumns(layout, log);
                if (layout.HasReadings)
                {
                    new ReadingSheetReader(layout, values, study).Read();
                }
                else
                {
                    RegisterSheetReader.Read(layout, values, study.Book, log);
                }
            }
        }
        catch (UnreadableFileException error)
        {
            log.Add(Severity.Fatal, error.Row is > 0 ? error.Row : null, error.Problem.Cause, error.Problem.Remedy);
        }

        log.Sheet = null;
    }

    private static void ReportColumns(Layout layout, FindingLog log)
    {
        if (layout.Conflict is { } conflict)
        {
            throw new UnreadableFileException(conflict.Cause, conflict.Remedy, layout.HeaderRow);
        }

        if (layout.Displaced.Count > 0)
        {
            log.Warn(
                null,
                $"Other columns go before {Problem.List(layout.Displaced.Select(column => column.Header))}, which was not read.",
                "To choose otherwise, use --mapping."
            );
        }

        var lookalikes = layout
            .All(Role.Attribute)
            .Where(column => Vocabulary.SoundsImportant(column.Header))
            .Select(column => column.Header)
            .ToList();
        if (lookalikes.Count > 0)
        {
            log.Warn(
                null,
                $"No calculation uses {Problem.List(lookalikes)}.",
                "If one should, give the column its meaning with --mapping."
            );
        }
    }

    private static void WarnOfGaps(Study study, bool hasRegister)
    {
        var log = study.Log;
        var counts = study.Counts;
        if (log.Count(Severity.Fatal) > 0)
        {
            return;
        }

        if (counts.NoReading > 0)
        {
            log.Warn(null, $"Cells with no reading (empty, zero, N/A or the like): {counts.NoReading:N0}.");
        }
        else if (counts.Rows == 0)
        {
            log.Warn(null, "There are no rows of readings.");
        }

        var unregistered = study
            .Book.Listed.Where(entry => entry is { IsStored: false, FromRegister: null, Details.MinimumMm: null })
            .Select(entry => entry.Id)
            .ToList();
        if (hasRegister && unregistered.Count > 0)
        {
            log.Warn(
                null,
                $"The register does not have {Problem.List(unregistered)}.",
                "Check the spelling, or add them: without a minimum wall there is no risk to report."
            );
        }
    }
}
