using RbiPlatform.Contracts.Importing;
using RbiPlatform.Host.Cli;

namespace RbiPlatform.Host.Importing;

internal static class ImportTable
{
    public static void Write(Terminal terminal, ImportReport report)
    {
        if (report.DryRun)
        {
            WritePreview(terminal, report);
        }

        var counts = report.Counts;
        (string Label, int Count)[] lines =
        [
            ("Rows", counts.Rows),
            ("New readings", counts.NewReadings),
            ("Stored already", counts.Duplicates),
            ("No reading", counts.NoReading),
            ("Possible holes", counts.PossibleHoles),
            ("Not metal loss", counts.NotMetalLoss),
            ("Thicker positions", counts.ThickerPositions),
            ("After the as-of date", counts.AfterAsOf),
            ("New components", counts.NewComponents),
            ("Revised components", counts.RevisedComponents),
            ("New equipment", counts.NewEquipment),
            ("Revised equipment", counts.RevisedEquipment),
            ("New inspections", counts.NewInspections),
            ("New replacements", counts.NewReplacements),
            ("New or changed windows", counts.NewWindows),
            ("Process samples", counts.ProcessSamples),
            ("New days of tags", counts.NewProcessDays),
            ("Errors", counts.Errors),
            ("Warnings", counts.Warnings),
        ];
        foreach (var (label, count) in lines.Where(line => line.Count > 0))
        {
            terminal.Line($"{label, -22}{count, 10:N0}");
        }

        terminal.Line(
            (counts.SettingsChanged ? "The settings change. " : "")
                + report switch
                {
                    { DryRun: true } => "This is a preview. Nothing was stored.",
                    { Id: { } id } => $"Stored as import {id}.",
                    _ => "There was nothing new to store.",
                }
        );
        foreach (var gap in report.Gaps)
        {
            terminal.Line($"{gap}");
        }
    }

    private static void WritePreview(Terminal terminal, ImportReport report)
    {
        foreach (var sheet in report.Mapping)
        {
            terminal.Line(
                $"{sheet.File}{(sheet.Sheet is null ? "" : $", sheet {sheet.Sheet}")}: layout {sheet.Layout}, header in row {sheet.HeaderRow}"
            );
            terminal.Table(
                ["Header", "Meaning", "First values"],
                sheet.Columns.Select(column =>
                    new[] { column.Header, column.Meaning, string.Join(" · ", column.Samples) }
                )
            );
        }

        if (report.Sample.Count > 0)
        {
            terminal.Line("The first new readings");
            terminal.Table(
                ["Component", "Date", ">Thickness (mm)"],
                report
                    .Sample.Take(5)
                    .Select(reading => new[] { reading.Component, $"{reading.Date:O}", $"{reading.ThicknessMm:0.###}" })
            );
        }

        if (report.Matches.Count > 0)
        {
            terminal.Line("Matches with earlier runs");
            terminal.Table(
                ["Feature", "Match", "Component", ">Depth", ">Gap (m)", "Also near"],
                report.Matches.Select(match =>
                    new[]
                    {
                        match.Feature,
                        match.Kind,
                        match.Component,
                        $"{match.DepthShare:0%}",
                        $"{match.GapM:0.00}",
                        string.Join(", ", match.Others),
                    }
                )
            );
        }

        foreach (var finding in report.Findings)
        {
            terminal.Line($"{finding.Severity}: {finding}");
        }
    }
}
