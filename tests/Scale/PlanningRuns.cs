using RbiPlatform.EndToEnd.Tests.Harness;

namespace RbiPlatform.Scale;

internal static class PlanningRuns
{
    public const int WallsInCircuit = 20;

    private const int Runs = 3;

    public static async Task OutlookAsync(int walls)
    {
        using var folder = new ScratchFolder();
        var study = new StudyFiles(folder, walls / WallsInCircuit, WallsInCircuit);
        await TimeAsync(walls, ["outlook", .. study.Arguments, "--years", "10", "--output", folder["outlook.json"]]);
    }

    /// <summary>Two shutdowns, with ten walls on each fully described piece.</summary>
    public static async Task ScopeAsync(int walls)
    {
        using var folder = new ScratchFolder();
        var study = new StudyFiles(folder, walls / WallsInCircuit, WallsInCircuit);
        var list = EquipmentListFiles.Write(folder, walls / 10, piece => StudyFiles.UnitOf(10 * piece));
        string[] terms =
        [
            "--shutdown",
            $"{StudyFiles.Today.AddYears(1):O},{StudyFiles.Today.AddYears(5):O}",
            "--budget",
            "10000000",
        ];
        await TimeAsync(
            walls,
            ["scope", .. study.Arguments, "--equipment-list", list, .. terms, "--output", folder["scope.json"]]
        );
    }

    private static async Task TimeAsync(int walls, string[] arguments)
    {
        var times = new List<TimeSpan>();
        for (var run = 0; run < Runs; run++)
        {
            times.Add(
                await Report.TimeAsync(async () => Assert.Equal(0, (await new Rbi(arguments).FinishAsync()).ExitCode))
            );
        }

        Report.Line($"rbi {arguments[0]} on {walls:N0} walls", Report.Spread(times));
    }
}
