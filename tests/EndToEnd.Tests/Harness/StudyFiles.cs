using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Simulation;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.EndToEnd.Tests.Harness;

/// <summary>A simulated plant, written as the files that a user would have.</summary>
internal sealed class StudyFiles
{
    public StudyFiles(ScratchFolder folder, int circuits = 2, int components = 12, int surveys = 6)
    {
        Plant = new(
            new(Seed: 5, circuits, components, Today)
            {
                Surveys = surveys,
                YearsBetweenSurveys = 20.0 / surveys,
                MedianRateMmPerYear = 0.06,
                Coverage = 1,
            }
        );
        File.WriteAllLines(
            Readings = folder["readings.csv"],
            Plant
                .Readings.Select(r => $"{r.Id},{r.Component},{r.Date.Iso()},{r.ThicknessMm}")
                .Prepend("id,component,date,thickness_mm")
        );
        File.WriteAllLines(
            Register = folder["register.csv"],
            Plant
                .Register.Select(
                    (c, index) =>
                        $"{c.Id},{c.Circuit},{c.Installed?.Iso()},{c.NominalMm},{c.MinimumMm},{c.RateEstimateMmPerYear},{c.ConsequenceCategory},{UnitOf(index)},{EquipmentOf(index)}"
                )
                .Prepend(
                    "component,circuit,installed,nominal_mm,minimum_mm,rate_estimate_mm_per_year,consequence_category,process_unit,equipment"
                )
        );
    }

    public static DateOnly Today => DateOnly.FromDateTime(DateTime.Now);

    public SimulatedPlant Plant { get; }

    public string Readings { get; }

    public string Register { get; }

    /// <summary>The register as its file gives it.</summary>
    public IEnumerable<ComponentDetails> AsRegistered =>
        Plant.Register.Select(
            (row, index) =>
                (row with { PipingClass = null })
                    .WithAttribute("process_unit", UnitOf(index))
                    .WithAttribute("equipment", EquipmentOf(index))
        );

    public string[] Arguments => [Readings, "--register", Register];

    /// <summary>A reading of today that is well below the component's minimum.</summary>
    public Reading Thin(string component) =>
        new(
            $"thin {component}",
            component,
            Today,
            Plant.Register.First(row => row.Id == component).MinimumMm!.Value - 1
        );

    public async Task ImportAsync(TestPlatform platform)
    {
        var import = await platform.RunAsync([
            "import",
            .. Arguments,
            "--server",
            $"{platform.Ingestion.BaseAddress}",
            "--wait",
        ]);
        Assert.True(import.ExitCode == 0, import.Errors);
    }

    public static string UnitOf(int index) => $"Unit {index / 2_000 + 1}";

    private static string EquipmentOf(int index) => $"E-{index / 10 + 1}";
}
