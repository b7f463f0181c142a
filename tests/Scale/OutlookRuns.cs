using RbiPlatform.EndToEnd.Tests.Harness;

namespace RbiPlatform.Scale;

internal static class OutlookRuns
{
    public const int WallsInCircuit = 20;

    private const int Runs = 3;

    public static async Task OfflineAsync(int walls)
    {
        using var folder = new ScratchFolder();
        var study = new StudyFiles(folder, walls / WallsInCircuit, WallsInCircuit);
        string[] arguments = ["outlook", .. study.Arguments, "--years", "10", "--output", folder["outlook.json"]];
        var times = new List<TimeSpan>();
        for (var run = 0; run < Runs; run++)
        {
            times.Add(
                await Report.TimeAsync(async () => Assert.Equal(0, (await new Rbi(arguments).FinishAsync()).ExitCode))
            );
        }

        Report.Line($"rbi outlook on {walls:N0} walls", Report.Spread(times));
    }
}
