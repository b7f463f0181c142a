using RbiPlatform.Assessment;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Host.Cli;
using RbiPlatform.Intake.Designs;

namespace RbiPlatform.Host.Designs;

internal static class DesignOutput
{
    private const int MostCurveRows = 16;

    private static readonly string[] Headers =
    [
        ">Readings",
        ">Largest sd",
        ">Mean sd",
        ">Smallest margin",
        ">Mean margin",
        ">Expected loss",
        ">Total cost",
    ];

    public static void Table(Terminal terminal, InspectionDesign design)
    {
        terminal.Line(
            $"An inspection of {string.Join(", ", design.Circuits)} on {design.InspectOn.Iso()}, judged on {design.Horizon.Iso()}. Lengths are in mm; a margin is in sds."
        );
        terminal.Table(
            ["Design", .. Headers],
            [
                ["Nothing", .. Row(design.Nothing)],
                ["This design", .. Row(design)],
                ["Everything", .. Row(design.Everything)],
            ]
        );
        if (design.Curve.Count > 1)
        {
            var every = (design.Curve.Count + MostCurveRows - 1) / MostCurveRows;
            terminal.Line("Benefit against the number of readings, step by step:");
            terminal.Table(
                Headers,
                design.Curve.Where((_, index) => index % every == 0 || index == design.Curve.Count - 1).Select(Row)
            );
        }

        terminal.Line(
            design switch
            {
                { Groups.Count: > 0 } =>
                    $"Read these groups: {string.Join(", ", design.Groups)}. Use --format csv for the {design.Selected.Count} locations.",
                { Selected.Count: > 0 } => $"Read: {string.Join(", ", design.Selected)}",
                _ => "Read nothing.",
            }
        );
        if (design.VarianceResolved is { } resolved)
        {
            terminal.Line($"It resolves {resolved:0%} of the doubt about the level variance.");
        }

        if (design.Alarms is { } alarms)
        {
            terminal.Line(
                $"Against full inspection, in {alarms.Inspections.Count} simulated inspections with an alarm at {Format.Percent(alarms.Threshold)}: "
                    + $"{alarms.Missed} missed alarms, {alarms.False} false alarms, {alarms.BothAlarm} alarms and {alarms.BothClear} all-clears in agreement."
            );
        }

        design.Notes.ToList().ForEach(terminal.Line);
    }

    /// <summary>A scheme that <c>--evaluate</c> reads back.</summary>
    public static void Csv(Stream stream, InspectionDesign design) => DesignSheets.WriteScheme(stream, design, Unit.Mm);

    private static string[] Row(DesignFigures figures) =>
        [
            $"{figures.Readings}",
            Format.Number(figures.MaxSdMm, "0.000"),
            Format.Number(figures.MeanSdMm, "0.000"),
            Format.Number(figures.MinMargin),
            Format.Number(figures.MeanMargin),
            Format.Money(figures.Loss),
            Format.Money(figures.Loss + figures.InspectionCost),
        ];
}
