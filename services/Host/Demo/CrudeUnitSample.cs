using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Equipment;
using RbiPlatform.Ingestion.Inspections;
using RbiPlatform.Intake;

namespace RbiPlatform.Host.Demo;

/// <summary>
/// The equipment of the simulated refinery's crude unit, with its inspections, and walls for the pieces that the
/// refinery gives none. Its years are moved, so that its history always ends in the last one.
/// </summary>
internal sealed class CrudeUnitSample : IDemoSample
{
    private const int LastYear = 2026;

    public void AddTo(DemoPlant plant)
    {
        Add("crude-unit", plant);
        Add("assets", plant);
    }

    private static void Add(string folder, DemoPlant plant)
    {
        DateOnly Moved(DateOnly day) => day.AddYears(plant.Today.Year - 1 - LastYear);

        var walls = StudyReader
            .Read(
                DemoPlant.Sample($"{folder}/readings.csv"),
                DemoPlant.Sample($"{folder}/register.csv"),
                new IntakeOptions(new DateOnly(LastYear, 12, 31))
            )
            .ThrowIfRefused();
        plant.Add(
            walls.Components.Select(wall => wall with { Installed = Moved(wall.Installed!.Value) }),
            [
                .. walls.Readings.Select(reading =>
                    reading with
                    {
                        Date = Moved(reading.Date),
                        Method = "UT",
                        Note = "Simulated.",
                    }
                ),
            ]
        );

        var rows = new EquipmentListFile(
            DemoPlant.Sample($"{folder}/equipment.csv"),
            new TableOptions(),
            EquipmentList.Empty,
            0,
            new FindingLog()
        ).Stated;
        var intake = new InspectionIntake(EquipmentList.Of(rows), isEngineer: true, new DateOnly(LastYear, 12, 31));
        _ = new InspectionsFile(
            DemoPlant.Sample($"{folder}/inspections.csv"),
            new TableOptions(),
            intake,
            PlantSettings.Default,
            new FindingLog()
        );
        var listed = rows.ConvertAll(row =>
            row.With(
                row.Values.Where(cell => cell.Value?.AsDate() is not null)
                    .ToDictionary(cell => cell.Key, cell => CellValue.Of(Moved(cell.Value!.AsDate()!.Value)))
            )
        );
        var first = listed.Max(row => row.Date(EquipmentColumns.Installed)!.Value);
        plant.Add(
            StreamId.Equipment,
            new EquipmentDescribed(Guid.CreateVersion7(), listed, "The simulated crude unit.", DemoPlant.On(first))
        );
        foreach (
            var ofDay in intake
                .All.Select(one => one with { Date = Moved(one.Date) })
                .GroupBy(one => one.Date)
                .OrderBy(day => day.Key)
        )
        {
            plant.Add(
                StreamId.Equipment,
                new InspectionsRecorded(
                    Guid.CreateVersion7(),
                    [.. ofDay],
                    "Simulated.",
                    DemoPlant.On(ofDay.Key > first ? ofDay.Key : first)
                )
            );
        }
    }
}
