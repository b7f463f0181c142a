using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Columns;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Listings;
using RbiPlatform.Intake.Readings;
using RbiPlatform.Intake.Register;

namespace RbiPlatform.Intake;

/// <summary>Turns inspectors' files into components and readings. The commands, the API and the dashboard all read through it.</summary>
internal static class StudyReader
{
    /// <summary>Faults in the files become findings. Only a file beyond <see cref="IntakeLimits"/> throws.</summary>
    public static IntakeResult Read(SourceFile? readings, SourceFile? register, IntakeOptions options)
    {
        var study = Read(readings, register, new Study(options));

        // Rows come in any order, so only the whole file shows whether a wall's history leads to a very thin value.
        var vouched = NearlyThrough.Vouched(study);
        if (vouched.Count > 0)
        {
            study = Read(readings, register, new Study(options) { Vouched = vouched });
            study.NeedsHistory.UnionWith(vouched.Select(reading => reading.Component));
        }

        return study.ToResult();
    }

    private static Study Read(SourceFile? readings, SourceFile? register, Study study)
    {
        if (register is not null)
        {
            ReadFile(register, study, sheets => SheetChoice.ForRegister(sheets, study));
        }

        if (readings is not null)
        {
            ReadFile(readings, study, sheets => SheetChoice.ForReadings(sheets, study, takeRegister: register is null));
            study.Holes.Report();
            foreach (
                var feature in study.Log.Count(Severity.Fatal) > 0
                    ? []
                    : study.Options.GivenMatches.Keys.Except(study.StatedMatches)
            )
            {
                study.Log.Error(
                    null,
                    new Problem(
                        $"The matches name {Problem.Quote(feature)}, which the listing does not have.",
                        "Write it as the preview does: the run's day, a space and the feature."
                    )
                );
            }

            WarnOfGaps(study, hasRegister: register is not null || study.Options.Known.Count > 0);
        }

        return study;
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
            foreach (var layout in layouts)
            {
                log.Sheet = layout.Sheet.Name;
                ReadSheet(Review(layout, study), values, study);
            }
        }
        catch (UnreadableFileException error)
        {
            log.Add(Severity.Fatal, error.Row is > 0 ? error.Row : null, error.Problem.Cause, error.Problem.Remedy);
        }

        log.Sheet = null;
    }

    /// <summary>Settles what only the sheet's values and the register can show.</summary>
    private static Layout Review(Layout layout, Study study)
    {
        layout = ListingColumns.SettleLoss(layout, study.Book, Unit.Of(study.Options.Unit)).WithLabels();
        layout = SizeColumns.Settle(layout, study.Log);
        layout = ThicknessColumns.WithUnknownPositions(layout, study.Log);
        layout = IdColumns.Settle(layout, study.Book, study.Log);
        return layout.HasReadings && layout is { IsGrid: false, Conflict: null }
            ? UnreadColumns.Settle(layout, study)
            : layout;
    }

    private static void ReadSheet(Layout layout, FileValues values, Study study)
    {
        study.Mapping.Add(layout.Describe(study.Log.File));
        if (layout.Conflict is { } conflict)
        {
            throw new UnreadableFileException(conflict.Cause, conflict.Remedy, layout.HeaderRow);
        }

        var doubted = layout.Columns.Where(column => column.Doubt is not null).ToList();
        foreach (var column in doubted)
        {
            study.Log.Add(
                Severity.Fatal,
                layout.HeaderRow,
                column.Doubt!,
                column.Header.Length == 0
                    ? "Give it a header, or delete it."
                    : $"Say what it is, or that it is {ColumnMapping.NotReading}, with --mapping."
            );
        }

        if (doubted.Count > 0)
        {
            return;
        }

        UnusedColumns.Report(layout, study.Log);
        if (layout.IsListing)
        {
            new ListingReader(layout, values, study).Read();
        }
        else if (layout.HasReadings)
        {
            new ReadingSheetReader(layout, values, study).Read();
        }
        else
        {
            RegisterSheetReader.Read(layout, values, study.Book, study.Log);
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

        var hot = study.Readings.Readings.Count(reading =>
            reading is { TemperatureC: > Reading.HotAboveC, TemperatureCorrected: null }
            && ReadingMethods.IsAffectedByHeat(reading.Method)
        );
        if (hot > 0)
        {
            log.Warn(
                null,
                $"Readings that were taken above {Reading.HotAboveC} °C: {hot:N0}. Hot steel reads thick, so they are corrected, and their walls are flagged.",
                "If the gauge has corrected them already, use --temperature-corrected."
            );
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
