using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.EndToEnd.Tests.Importing;

namespace RbiPlatform.EndToEnd.Tests.FieldApps;

public class OtherClientTests
{
    [Fact]
    public async Task The_documented_curl_and_Python_clients_and_an_upload_reach_five_separate_services()
    {
        await using var broker = await Broker.StartAsync();
        await using var platform = await TestPlatform.StartApartAsync(broker);
        var server = $"{platform.Ingestion.BaseAddress}".TrimEnd('/');
        var samples = Path.Combine(Rbi.Repository, "samples/field-app");
        var environment = new Dictionary<string, string>
        {
            ["RBI_API_KEY"] = platform.Key,
            ["RBI_BROKER"] = $"{broker.Address}",
        };
        Task<RbiResult> RunAsync(string program, params string[] arguments) =>
            new Rbi(arguments, environment, program, samples).FinishAsync();

        // Debian's pika belongs to the system's Python, which need not be the first on the path.
        async Task PublishAsync(string file) =>
            Assert.Equal("", (await RunAsync("/usr/bin/python3", "publish.py", file)).Errors.Trim());

        Assert.Equal(
            5,
            (await RunAsync("sh", "upload.sh", server, "survey.csv", "register.csv"))
                .Json<ImportReport>()
                .Counts.NewReadings
        );
        Assert.Equal(2, (await RunAsync("sh", "post.sh", server, "batch.json")).Json<BatchReceipt>().Stored);
        await PublishAsync("batch.json");
        await PublishAsync(
            platform.Folder.Write(
                "one.json",
                """{"id": "broker-1", "component": "P-7", "date": "2025-01-10", "thicknessMm": 7.3}"""
            )
        );
        await PublishAsync(
            platform.Folder.Write(
                "blank.json",
                """{"readings": [{"id": "broker-2", "component": "P-7", "date": "2025-01-10"}]}"""
            )
        );
        await PublishAsync(platform.Folder.Write("garbled.json", "P-7;7,3\0"));

        var waiting = await Eventually.ValueAsync("both bad messages are in quarantine", async () =>
            await platform.Ingestion.GetAsync<QuarantinePage>("/api/v1/quarantine") is { Total: 2 } page ? page : null
        );
        Assert.Equal(
            [(QuarantineKind.BadValue, "rbi (broker)"), (QuarantineKind.Unreadable, "rbi (broker)")],
            waiting.Entries.Select(held => (held.Kind, held.Recorded.By))
        );

        await using var visit = await Visit.StartAsync(platform, "/imports");
        await visit.ChooseAsync(
            "Readings",
            platform.Folder.Write("more.csv", "CML,Date,Actual (mm)\nP-7,2025-06-01,7.28")
        );
        await visit.PressAsync("Preview");
        await visit.SeesAsync("The first new readings");
        await visit.PressAsync("Import");
        await visit.SeesAsync("Stored. 1 reading.");

        await platform.SettleAsync();
        Assert.Equal(6, (await platform.ComponentAsync("P-7")).ReadingsUsed);
    }
}
