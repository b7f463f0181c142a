using RbiPlatform.Contracts;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.EndToEnd.Tests.Harness;

namespace RbiPlatform.Scale;

/// <summary>How long a field app waits while a whole plant is imported, and while that import is withdrawn.</summary>
internal static class FieldDuringImport
{
    private const string Wall = "field wall";

    public static async Task MeasureAsync(TestPlatform platform, StudyFiles study)
    {
        await RegisterWallAsync(platform);
        var posted = await PostDuringAsync(
            "the import",
            platform,
            platform.RunAsync(["import", .. study.Arguments, "--server", $"{platform.Ingestion.BaseAddress}"])
        );

        var import = (await platform.Ingestion.GetAsync<ImportList>("/api/v1/imports")).Imports[0].Import;
        posted += await PostDuringAsync(
            "its withdrawal",
            platform,
            platform.Ingestion.PostAsync<ImportWithdrawn>(
                $"/api/v1/imports/{import.Id}/withdraw",
                new ReasonGiven("A benchmark.")
            )
        );

        await Eventually.TrueAsync("every posted reading is stored", async () =>
            (await platform.Http.GetAsync<ReadingPage>($"/api/v1/components/{Wall}/readings")).Total == posted
        );
    }

    public static Task RegisterWallAsync(TestPlatform platform) =>
        platform.Ingestion.PutAsync<Receipt>(
            $"/api/v1/components/{Wall}",
            new ComponentDetails(Wall) { NominalMm = 10, Circuit = "field" }
        );

    public static async Task<int> PostDuringAsync(string what, TestPlatform platform, Task work)
    {
        var times = new List<TimeSpan>();
        while (!work.IsCompleted)
        {
            var reading = new Reading($"{what} {times.Count}", Wall, StudyFiles.Today, 9.5);
            times.Add(
                await Report.TimeAsync(() =>
                    platform.Ingestion.PostAsync<BatchReceipt>("/api/v1/readings", new ReadingBatch([reading]))
                )
            );
            await Task.Delay(100);
        }

        await work;
        Report.Line($"A post during {what}", $"{Report.Spread(times)}, longest {times.Max().TotalMilliseconds:0} ms");
        return times.Count;
    }
}
