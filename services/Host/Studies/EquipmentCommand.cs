using System.CommandLine;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Hierarchy;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Dashboard;
using RbiPlatform.Dashboard.Exports;
using RbiPlatform.Dashboard.Hierarchy;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Equipment;

namespace RbiPlatform.Host.Studies;

internal sealed class EquipmentCommand : ICliCommand
{
    public Command Build()
    {
        var command = new Command(
            "equipment",
            "List the equipment with its governing walls, or with --equipment, write one's report. Needs no server."
        );
        var study = new StudyOptions();
        var parts = new PartOptions();
        var inches = new Option<bool>("--inches") { Description = "Write the report in inches and psi." };
        var units = new Units();
        var output = new OutputOptions<EquipmentReport>(
            (terminal, report) => WriteReport(terminal, report, units),
            ("html", (stream, report) =>
                HtmlReport.Write<PrintedEquipmentReport, EquipmentReport>(stream, report, units)
            )
        );
        study.AddTo(command);
        parts.AddTo(command);
        command.Add(inches);
        output.AddTo(command);
        command.SetAction(parsed =>
        {
            units.Inches = parsed.GetValue(inches);
            var (plant, asOf) = study.Read(parsed);
            var part = parts.Read(parsed);
            var model = ModelVersion.Newest;
            var posteriors = InParallel.Map(PartOptions.CircuitsOf(plant, part).Circuits(), circuit =>
                model.Update(circuit, asOf)
            );
            var walls = posteriors
                .SelectMany(circuit => model.Schedule(model.Forecast(circuit)).Components)
                .Where(wall => part?.Contains(wall.Place, wall.Circuit) != false)
                .ToList();
            if (part?.Equipment is not null)
            {
                units.Currency = plant.Settings.Plant.Currency;
                var piece = model
                    .AssessEquipment(plant.Equipment, walls, asOf, only: [part.Equipment])
                    .Find(one => part.Holds(one.Place));
                output.Write(
                    parsed,
                    EquipmentReports.Of(
                        part,
                        walls,
                        posteriors.SelectMany(circuit => circuit.Components),
                        piece,
                        plant.Equipment
                    )
                );
                return;
            }

            if (output.Chosen(parsed) == "html")
            {
                throw new RefusedException("A report is of one piece of equipment. Name it with --equipment.");
            }

            output
                .For<PartList>(WriteList)
                .Write(
                    parsed,
                    new PartList([.. PlantParts.Group(walls, PartLevel.Equipment).Select(PlantParts.Standing)])
                );
        });
        return command;
    }

    private static void WriteList(Terminal terminal, PartList list) =>
        terminal.Table(
            [
                "Site",
                "Process unit",
                "Equipment",
                "Risk",
                "Next due",
                "Governing wall",
                ">Walls",
                ">Overdue",
                ">Failed",
            ],
            list.Parts.Select(Row)
        );

    private static string[] Row(PartStanding one) =>
        [
            one.Part.Site!,
            one.Part.ProcessUnit!,
            one.Part.Equipment!,
            Format.Level(one.Risk),
            one.NextDue.Iso(),
            one.GoverningComponent,
            $"{one.Counts.Components:N0}",
            $"{one.Counts.Overdue:N0}",
            $"{one.Counts.Failed:N0}",
        ];

    private static void WriteReport(Terminal terminal, EquipmentReport report, Units units)
    {
        var equipment = report.Equipment;
        if (equipment.Assessment is { } piece)
        {
            terminal.Line(
                $"{piece.Id}: risk {Format.Level(piece.Level)}, with {Format.Leaks(piece.LeaksPerYear)} leaks and {units.Money(piece.RiskPerYear)} a year."
            );
            new RiskTable(terminal, units).WriteWorking(piece);
        }

        if (equipment.Counts.Components == 0)
        {
            return;
        }

        terminal.Line(
            $"{equipment.Id} as of {report.AsOf.Iso()}: its walls' risk {Format.Level(equipment.Risk?.Level)}, governed by {equipment.GoverningComponent}, next due {equipment.NextInspection?.Date.Iso()}."
        );
        string[] Cells(EquipmentLocation one) =>
            [
                one.Details.Id,
                units.Wall(one.Figures.LastReading?.ThicknessMm),
                units.Wall(one.Figures.MinimumMm),
                units.Speed(one.Figures.RateMmPerYear?.Mean),
                Format.Number(one.Figures.Code.LifeLeftYears, "0.0 y"),
                units.Press(one.WorkingPressure?.NowMpa),
                units.Press(one.WorkingPressure?.AtNextInspectionMpa),
                one.Figures.NextInspection?.Date.Iso() ?? "Retired",
            ];
        terminal.Table(
            [
                "Location",
                $">Last reading, {units.Length}",
                ">Minimum",
                $">Rate, {units.Rate}",
                ">Code life",
                $">Allowable now, {units.Pressure}",
                ">When next due",
                "Due",
            ],
            report.Locations.Select(Cells)
        );
        foreach (var item in report.OpenItems)
        {
            terminal.Line($"{item.Component}: {item.Text}");
        }
    }
}
