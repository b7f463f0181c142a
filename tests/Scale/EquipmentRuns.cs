using RbiPlatform.EndToEnd.Tests.Harness;

namespace RbiPlatform.Scale;

internal static class EquipmentRuns
{
    private const int Runs = 5;

    /// <summary>From the start of the process until it has written every piece's working as JSON.</summary>
    public static async Task OfflineAsync(int pieces)
    {
        using var folder = new ScratchFolder();
        string[] arguments = ["risk", EquipmentListFiles.Write(folder, pieces), "--output", folder["risk.json"]];
        var times = new List<TimeSpan>();
        for (var run = 0; run < Runs; run++)
        {
            times.Add(
                await Report.TimeAsync(async () => Assert.Equal(0, (await new Rbi(arguments).FinishAsync()).ExitCode))
            );
        }

        Report.Line(
            $"rbi risk on {pieces:N0} pieces",
            $"{Report.Spread(times)}, {new FileInfo(folder["risk.json"]).Length / 1e6:0} MB"
        );
    }
}
