using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Rounds;
using RbiPlatform.EndToEnd.Tests.Harness;

namespace RbiPlatform.Scale;

/// <summary>How long batches of commands take on one sensor's wall.</summary>
internal static class SensorBatches
{
    private const string Wall = "sensor";
    private const int Days = 2_000;

    public static async Task MeasureAsync(string program, int readings)
    {
        await using var platform = await TestPlatform.StartAsync(program);
        var http = platform.Ingestion;
        await http.PutAsync<Receipt>(
            $"/api/v1/components/{Wall}",
            new ComponentDetails(Wall) { NominalMm = 10, MinimumMm = 5 }
        );
        var rows = Enumerable
            .Range(0, readings)
            .Select(index =>
            {
                var day = (int)((long)index * Days / readings);
                return $"s{index},{Wall},{StudyFiles.Today.AddDays(day - Days):O},{10 - day * 4e-4 + index % 7 * 0.01:0.000}";
            });
        var file = platform.Folder.Write("sensor.csv", $"id,component,date,thickness_mm\n{string.Join('\n', rows)}");
        await platform.RunAsync("import", file, "--server", $"{http.BaseAddress}");
        var import = (await http.GetAsync<ImportList>("/api/v1/imports")).Imports.Single().Import;

        async Task TimeAsync(string what, Func<Task> work)
        {
            await platform.SettleAsync();
            Report.Line(
                $"{what}, on {import.Counts.NewReadings:N0} readings",
                $"{(await Report.TimeAsync(work)).TotalSeconds:0.00} s"
            );
        }

        var entries = Enumerable
            .Range(0, 100)
            .Select(index => new FieldEntry($"e{index}", Wall, StudyFiles.Today) { ThicknessMm = 9.2 });
        var round = new FieldEntryBatch([
            .. entries.SelectMany(entry => new[] { entry, entry with { Revision = 1, ThicknessMm = 9.21 } }),
        ]);
        await TimeAsync("200 entries of a round", async () =>
        {
            var receipt = await http.PostAsync<FieldEntryReceipt>("/api/v1/round/entries", round);
            Assert.All(receipt.Outcomes, outcome => Assert.Equal(FieldEntryOutcome.Sent, outcome.State));
        });

        var changes = Enumerable
            .Range(0, Math.Min(readings, 10_000))
            .Select(index => new ComponentChange(Wall, ChangeKind.Exclude, "A benchmark.") { Reading = $"s{index}" })
            .ToList();
        await TimeAsync($"{changes.Count:N0} exclusions", () =>
            http.PostAsync<Receipt>("/api/v1/changes", new { changes })
        );
        await TimeAsync("Withdrawal of the import", () =>
            http.PostAsync<ImportWithdrawn>($"/api/v1/imports/{import.Id}/withdraw", new ReasonGiven("A benchmark."))
        );
    }
}
