using RbiPlatform.Assessment;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Dashboard;
using RbiPlatform.Dashboard.Surprises;
using RbiPlatform.Host.Cli;

namespace RbiPlatform.Host.Studies;

/// <summary>The plan, for a terminal.</summary>
internal sealed class AssessmentTable(Terminal terminal, Units units)
{
    private const int MostRows = 200;
    private const int MostNotes = 12;

    public static string Band(Band? band, string format) =>
        band is null
            ? Format.Missing
            : $"{Format.Number(band.Mean, format)} ({Format.Number(band.P05, format)} to {Format.Number(band.P95, format)})";

    public void Write(PlantAssessment plant)
    {
        var isPlaced = plant.Components.Any(wall => wall.Place?.Equipment is not null);
        terminal.Line(
            $"Inspection plan as of {plant.AsOf.Iso()}. Lengths are in {units.Length}; bands hold 90%. The code's life counts from that day."
        );
        terminal.Table(
            [
                "Component",
                "Risk",
                "Due",
                "Rule",
                ">Last reading",
                "Read on",
                ">Minimum",
                ">Forecast wall",
                $">Forecast rate, {units.Rate}",
                $">P(below) by {Format.Horizon(plant.Components.Select(wall => wall.Horizon?.Date))}",
                "Code's date",
                ">Code life",
                "Flags",
                .. isPlaced ? ["Equipment"] : Array.Empty<string>(),
            ],
            plant
                .Components.Take(MostRows)
                .Select(wall => isPlaced ? [.. Row(wall), wall.Place?.Equipment ?? ""] : Row(wall))
        );
        if (plant.Components.Count > MostRows)
        {
            terminal.Line(
                $"These are the first {MostRows} of {plant.Components.Count:N0}. Use --format csv or json for all.\n"
            );
        }

        WriteParameters(plant.Circuits);
        WriteNotes(plant);
    }

    private void WriteParameters(IReadOnlyList<CircuitSummary> circuits)
    {
        if (circuits.Any(circuit => circuit.Gamma is not null))
        {
            terminal.Line(
                "Parameters, in mm as the settings take them. Those marked * were learned from the readings."
            );
            terminal.Table(
                [
                    "Circuit",
                    "Model",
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
                circuits.Where(circuit => circuit.Gamma is not null).Take(MostRows).Select(Row)
            );
        }

        foreach (var circuit in circuits.Where(circuit => circuit.Dlm is not null).Take(MostRows))
        {
            CorrelatedTable.Write(terminal, circuit);
        }
    }

    private void WriteNotes(PlantAssessment plant)
    {
        foreach (var circuit in plant.Circuits.Take(MostRows))
        {
            foreach (
                var note in circuit.Notes.Concat(
                    circuit.OffsetSurveys.Select(survey => SurpriseText.Offset(survey, units))
                )
            )
            {
                terminal.Line($"{circuit.Id}: {note}");
            }
        }

        var notes = plant
            .Components.SelectMany(component => component.Notes.Select(note => (note, component.Id)))
            .GroupBy(pair => pair.note, pair => pair.Id)
            .ToList();
        foreach (var note in notes.OrderByDescending(note => note.Count()).Take(MostNotes))
        {
            var others = note.Count() > 1 ? $" and {note.Count() - 1:N0} more" : "";
            terminal.Line($"{note.First()}{others}: {note.Key}");
        }

        if (notes.Count > MostNotes)
        {
            terminal.Line($"There are {notes.Count - MostNotes:N0} more notes. Use --format json for all.");
        }
    }

    private string[] Row(ComponentAssessment component) =>
        [
            component.Id,
            Format.Level(component),
            component.NextInspection?.Date.Iso() ?? Format.Missing,
            Format.Rule(component.NextInspection),
            units.Wall(component.LastReading?.ThicknessMm),
            component.LastReading?.Date.Iso() ?? Format.Missing,
            $"{units.Wall(component.MinimumMm)} {Format.MinimumSource(component.MinimumSource)}".TrimEnd(),
            component.ThicknessMm is { } wall
                ? $"{units.Forecast(wall.Mean)} ({units.WallBand(wall)})"
                : Format.Missing,
            component.RateMmPerYear is { } rate ? $"{units.Speed(rate.Mean)} ({units.RateBand(rate)})" : Format.Missing,
            Format.Percent(component.Horizon?.FailureProbability),
            component.Code.DueDate?.Iso() ?? Format.Missing,
            Format.Number(component.Code.LifeLeftYears, "0.0 y"),
            string.Join(' ', component.Flags),
        ];

    private static string[] Row(CircuitSummary circuit)
    {
        string Shown(string key, double? value) =>
            Format.Number(value, "0.###") + (circuit.Learned.Contains(key) ? "*" : "");
        var gamma = circuit.Gamma!;
        return
        [
            circuit.Id,
            circuit.Model,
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
}
