using System.Text;
using BenchmarkDotNet.Attributes;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Intake;

namespace RbiPlatform.Benchmarks.Intake;

/// <summary>Simulated files of a large plant: ten readings of each of 100,000 components, and one dense scan.</summary>
[MemoryDiagnoser]
public class FileBenchmarks
{
    private static readonly IntakeOptions Options = new(new DateOnly(2025, 1, 1))
    {
        Unit = LengthUnit.Mm,
        SurveyDate = new(2024, 1, 1),
    };

    private readonly SourceFile register = File("component,circuit,installed,nominal_mm,minimum_mm", 100_000, i =>
        $"CML-{i},C-{i / 100},2000-01-01,12.7,5"
    );
    private readonly SourceFile readings = File("component,date,thickness_mm", 1_000_000, i =>
        $"CML-{i / 10},{new DateOnly(2002 + (2 * (i % 10)), 1, 1).AddDays(i / 3_000):O},{Wall(i)}"
    );
    private readonly SourceFile scan = File($"y/x,{string.Join(',', Enumerable.Range(0, 500))}", 500, y =>
        $"{y},{string.Join(',', Enumerable.Range(500 * y, 500).Select(Wall))}"
    );

    [Benchmark]
    public int MillionReadings() => StudyReader.Read(readings, register, Options).ThrowIfRefused().Readings.Count;

    [Benchmark]
    public int ScanOf250000Cells() => StudyReader.Read(scan, null, Options).ThrowIfRefused().Readings.Count;

    private static string Wall(int i) => $"{9 + (37L * i % 350 / 100.0):0.00}";

    private static SourceFile File(string header, int rows, Func<int, string> row) =>
        new(
            "simulated.csv",
            Encoding.UTF8.GetBytes(string.Join('\n', Enumerable.Range(0, rows).Select(row).Prepend(header)))
        );
}
