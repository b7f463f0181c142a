using RbiPlatform.Assessment;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Host.Cli;

namespace RbiPlatform.Host.Studies;

/// <summary>The plan, for a terminal.</summary>
internal static class AssessmentTable
{
    private const int MostRows = 200;
    private const int MostNotes = 12;

    public static void Write(Terminal terminal, PlantAssessment plant)
    {
        terminal.Line($"Inspection plan as of {plant.AsOf.Iso()}. Lengths are in mm; bands hold 90%.");
        terminal.Table(
            [
                "Component",
                "Risk",
                "Due",
                "Rule",
                ">Wall",
                ">Minimum",
                ">Rate a year",
                ">P(below) at horizon",
                ">API life",
                "Flags",
            ],
            plant.Components.Take(MostRows).Select(Row)
        );
        if (plant.Components.Count > MostRows)
        {
            terminal.Line(
                $"These are the first {MostRows} of {plant.Components.Count:N0}. Use --format csv or json for all.\n"
            );
        }

        if (plant.Circuits.Any(circuit => circuit.Gamma is not null))
        {
            terminal.Line("Gamma parameters. Those marked * were learned from the readings.");
            terminal.Table(
                [
                    "Circuit",
                    ">Readings",
                    ">Reading error",
                    ">Cov",
                    ">Prior shape",
                    ">Prior scale",
                    ">Start offset",
                    ">Start sd",
                    ">Drift",
                    ">Survey sd",
                ],
                plant.Circuits.Where(circuit => circuit.Gamma is not null).Take(MostRows).Select(Row)
            );
        }

        foreach (var circuit in plant.Circuits.Where(circuit => circuit.Dlm is not null).Take(MostRows))
        {
            CorrelatedTable.Write(terminal, circuit);
        }

        foreach (var circuit in plant.Circuits.Take(MostRows))
        {
            var offsets = circuit.OffsetSurveys.Select(s =>
                $"The survey of {s.Date.Iso()} is out by {s.OffsetMm:+0.00;-0.00} mm throughout. Check its calibration."
            );
            foreach (var note in circuit.Notes.Concat(offsets))
            {
                terminal.Line($"{circuit.Id}: {note}");
            }
        }

        var notes = plant
            .Components.SelectMany(c => c.Notes.Select(note => (note, c.Id)))
            .GroupBy(pair => pair.note, pair => pair.Id);
        foreach (var note in notes.OrderByDescending(note => note.Count()).Take(MostNotes))
        {
            terminal.Line($"{note.First()}{(note.Count() > 1 ? $" and {note.Count() - 1:N0} more" : "")}: {note.Key}");
        }
    }

    private static string[] Row(ComponentAssessment c) =>
        [
            c.Id,
            Format.Level(c),
            c.NextInspection?.Date.Iso() ?? Format.Missing,
            Format.Rule(c.NextInspection?.Rule),
            Band(c.ThicknessMm, "0.00"),
            Format.Number(c.MinimumMm),
            Band(c.RateMmPerYear, "0.000"),
            Format.Percent(c.Horizon?.FailureProbability),
            Format.Number(c.Code.RemainingLifeYears, "0.0 y"),
            string.Join(' ', c.Flags),
        ];

    private static string[] Row(CircuitSummary circuit)
    {
        string Shown(string key, double? value) =>
            Format.Number(value, "0.###") + (circuit.Learned.Contains(key) ? "*" : "");
        var gamma = circuit.Gamma!;
        return
        [
            circuit.Id,
            $"{circuit.Readings}",
            Shown("measurementSdMm", circuit.MeasurementSdMm),
            Shown("gamma.cov", gamma.Cov),
            Shown("gamma.priorShape", gamma.PriorShape),
            Shown("gamma.priorScale", gamma.PriorScale),
            Shown("gamma.initialOffsetMm", gamma.InitialOffsetMm),
            Shown("gamma.initialSdMm", gamma.InitialSdMm),
            Shown("gamma.rateDrift", gamma.RateDrift),
            Shown("gamma.surveySdMm", gamma.SurveySdMm),
        ];
    }

    public static string Band(Band? band, string format) =>
        band is null
            ? Format.Missing
            : $"{Format.Number(band.Mean, format)} ({Format.Number(band.P05, format)} to {Format.Number(band.P95, format)})";
}
