using RbiPlatform.EndToEnd.Tests.Harness;

namespace RbiPlatform.Scale;

internal static class ProcessRuns
{
    private const int Tags = 20;

    /// <summary>Imports a historian's export with a row for each sample, a minute apart, while a field app posts readings.</summary>
    public static async Task ImportAsync(int samples)
    {
        await using var platform = await TestPlatform.StartAsync();
        var windows = Enumerable.Range(0, Tags).Select(tag => $"TI-{tag},field,100").Prepend("tag,circuit,high");
        await File.WriteAllLinesAsync(platform.Folder["windows.csv"], windows);
        await File.WriteAllLinesAsync(
            platform.Folder["historian.csv"],
            Rows(samples).Prepend("tag,time,value,quality")
        );
        await FieldDuringImport.RegisterWallAsync(platform);
        string[] arguments =
        [
            "import",
            "--windows",
            platform.Folder["windows.csv"],
            "--process",
            platform.Folder["historian.csv"],
        ];
        var before = Report.PeakGb(platform.Processes[0].Process);
        var took = await Report.TimeAsync(() =>
            FieldDuringImport.PostDuringAsync("the import", platform, platform.AskAsync<object>(arguments))
        );
        Report.Line(
            $"{samples:N0} samples, {new FileInfo(platform.Folder["historian.csv"]).Length / 1e6:0} MB",
            $"{took.TotalSeconds:0} s, {Report.PeakGb(platform.Processes[0].Process):0.00} GB in rbi, from {before:0.00} GB"
        );
    }

    private static IEnumerable<string> Rows(int samples)
    {
        var (random, start) = (new Random(1), DateTime.UtcNow.Date.AddMinutes(-samples / Tags));
        return Enumerable
            .Range(0, samples)
            .Select(row =>
                $"TI-{row % Tags},{start.AddMinutes(row / Tags):s}Z,{80 + 20.02 * random.NextDouble():0.00},Good"
            );
    }
}
