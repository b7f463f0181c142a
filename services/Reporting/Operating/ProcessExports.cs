using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Operating;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.Reporting.Equipment;
using RbiPlatform.Reporting.Exports;

namespace RbiPlatform.Reporting.Operating;

internal static class ProcessExports
{
    /// <summary>It can be edited, and imported again.</summary>
    public static SheetFile Windows(ProcessReport report) =>
        new(
            "Windows",
            [.. EquipmentSheets.Windows.Fields.Select(field => field.Header)],
            [
                .. report
                    .Windows.Select(standing => WindowColumns.Cells(standing.Window))
                    .Select(cells =>
                        (object?[])[.. WindowColumns.All.Select(field => cells[field]), (double)report.Position]
                    ),
            ]
        );

    public static SheetFile Excursions(ProcessReport report) =>
        EquipmentExports.Sheet(
            "Excursions",
            report.Excursions,
            ("tag", one => one.Tag),
            ("window", one => one.Window),
            ("level", one => one.Level),
            ("from", one => one.From),
            ("to", one => one.To),
            ("days", one => one.Days),
            ("worst", one => one.Worst),
            ("state", ProcessWording.State),
            ("reason", one => one.Text),
            ("judgement", one => one.Judgement),
            ("closed_by", one => one.Closed?.By)
        );
}
