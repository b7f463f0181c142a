using System.Diagnostics;
using System.Globalization;
using System.Threading.Channels;
using Npgsql;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.History;
using RbiPlatform.Reporting.LivePlan;

namespace RbiPlatform.Scale;

/// <summary>How long one person waits.</summary>
internal static class Responsiveness
{
    private const int Probes = 50;

    /// <summary>Notes when each row of the list first shows today as its last reading.</summary>
    private const string Watch = """
        today => {
          window.shown = {};
          new MutationObserver(() => {
            const column = [...document.querySelectorAll("thead th")].findIndex(th => th.textContent.includes("Last reading"));
            for (const row of document.querySelectorAll("tbody tr"))
              if (row.cells[column]?.textContent.includes(today))
                window.shown[row.querySelector("a").textContent] ??= Date.now();
          }).observe(document.querySelector("main"), { subtree: true, childList: true, characterData: true });
        }
        """;

    public static async Task QueriesAsync(TestPlatform platform)
    {
        await using var database = NpgsqlDataSource.Create(platform.Database!);
        var plan = new LivePlanQueries(database);
        (string Name, Func<Task> Ask) Route(string name, string path) =>
            (name, () => platform.Http.GetByteArrayAsync($"/api/v1/{path}"));
        foreach (
            var (name, ask) in new[]
            {
                ("The overview's matrix and counts", () => plan.TallyAsync(null, default)),
                ("The list of circuits", () => plan.StandingsAsync(StudyFiles.Today, default)),
                Route("The roll-up of process units", "process-units"),
                Route("The roll-up of one unit's equipment", "equipment?processUnit=Unit%201"),
                Route("The roll-up of all equipment", "equipment"),
                Route("The ranked list", "components?limit=50"),
                Route("The list, searched", "components?limit=50&search=hds-1"),
                Route("The list, filtered by a cell and sorted by rate", "components?limit=50&cell=1C&sort=-rate"),
                Route("The list, sorted by due date", "components?limit=50&sort=due"),
                Route("A component's curves", "components/CDU-101-07/outlook"),
            }
        )
        {
            var times = new List<TimeSpan>();
            for (var round = 0; round < 25; round++)
            {
                times.Add(await Report.TimeAsync(ask));
            }

            Report.Line(name, Report.Spread(times.Skip(5)));
        }
    }

    public static async Task OneReadingAsync(TestPlatform platform, StudyFiles study)
    {
        await using var database = NpgsqlDataSource.Create(platform.Database!);
        var times = new List<TimeSpan>();
        var random = new Random(1);
        for (var number = 0; number < 60; number++)
        {
            var details = study.Plant.Register[random.Next(100, study.Plant.Register.Count)];
            times.Add(
                await Report.TimeAsync(async () =>
                {
                    var position = await PostAsync(platform, study, details.Id, $"alone {number}");
                    while (
                        !(
                            (await LivePlanStage.Circuits.HeaderAsync(Sql.On(database), details.Circuit, default))
                                ?.Version
                                .Position >= position
                        )
                    )
                    {
                        await Task.Delay(5);
                    }
                })
            );
        }

        Report.Line("One reading, from the post to the read model", Report.Spread(times.Skip(20)));
    }

    /// <summary>Two readings a second go to a row that Chromium is showing. The others go to random circuits.</summary>
    public static async Task ToDashboardAsync(
        TestPlatform platform,
        StudyFiles study,
        int readingsASecond = 20,
        int shownCircuit = 0
    )
    {
        var readingsForEachProbe = readingsASecond / 2;
        await using var visit = await Visit.StartAsync(
            platform,
            $"/components?circuit={study.Plant.Register[100 * shownCircuit].Circuit}&sort=id"
        );
        await visit.SeesAsync("1 to 50 of 100");
        await visit.Page.EvaluateAsync(Watch, StudyFiles.Today.ToString("O", CultureInfo.InvariantCulture));
        var rows = await visit.Page.Locator("tbody tr > :first-child a").AllInnerTextsAsync();
        await Task.Delay(TimeSpan.FromSeconds(3));

        var posted = new Dictionary<string, long>();
        var posts = new List<Task>();
        var random = new Random(2);
        using var pace = new PeriodicTimer(TimeSpan.FromSeconds(1.0 / readingsASecond));
        for (var number = 0; number < Probes * readingsForEachProbe && await pace.WaitForNextTickAsync(); number++)
        {
            var probe = number % readingsForEachProbe == readingsForEachProbe - 1;
            var component = probe
                ? rows[number / readingsForEachProbe]
                : study.Plant.Register[random.Next(300, study.Plant.Register.Count)].Id;
            posted[component] = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
            posts.Add(PostAsync(platform, study, component, $"paced {readingsASecond} {number}"));
        }

        await Task.WhenAll(posts);
        await platform.SettleAsync();
        await Task.Delay(TimeSpan.FromSeconds(1));
        var shown = (await visit.Page.EvaluateAsync<System.Text.Json.JsonElement>("window.shown"))
            .EnumerateObject()
            .Where(row => posted.ContainsKey(row.Name));
        Assert.Equal(Probes, shown.Count());
        Report.Line(
            $"From the post to Chromium, at {readingsASecond} readings a second",
            Report.Spread(shown.Select(row => TimeSpan.FromMilliseconds(row.Value.GetDouble() - posted[row.Name])))
        );
    }

    /// <summary>The same load without a browser. One client asks for the oldest probe until the API has it.</summary>
    public static async Task ToApiAsync(TestPlatform platform, StudyFiles study, int readingsASecond, int probedCircuit)
    {
        var readingsForEachProbe = readingsASecond / 2;
        var probes = Channel.CreateUnbounded<(string Component, long Posted)>();
        var waits = WaitsAsync(platform, probes.Reader);
        var posts = new List<Task>();
        var random = new Random(probedCircuit);
        using var pace = new PeriodicTimer(TimeSpan.FromSeconds(1.0 / readingsASecond));
        for (var number = 0; number < Probes * readingsForEachProbe && await pace.WaitForNextTickAsync(); number++)
        {
            var component = study.Plant.Register[random.Next(300, study.Plant.Register.Count)].Id;
            if (number % readingsForEachProbe == readingsForEachProbe - 1)
            {
                component = study.Plant.Register[100 * probedCircuit + number / readingsForEachProbe].Id;
                await probes.Writer.WriteAsync((component, Stopwatch.GetTimestamp()));
            }

            posts.Add(PostAsync(platform, study, component, $"asked {probedCircuit} {number}"));
        }

        probes.Writer.Complete();
        await Task.WhenAll(posts);
        Report.Line($"From the post to the API, at {readingsASecond} readings a second", Report.Spread(await waits));
        await platform.SettleAsync();
    }

    private static async Task<List<TimeSpan>> WaitsAsync(
        TestPlatform platform,
        ChannelReader<(string Component, long Posted)> probes
    )
    {
        var waits = new List<TimeSpan>();
        await foreach (var (component, posted) in probes.ReadAllAsync())
        {
            while ((await platform.ComponentAsync(component)).LastReading?.Date != StudyFiles.Today)
            {
                await Task.Delay(25);
            }

            waits.Add(Stopwatch.GetElapsedTime(posted));
        }

        return waits;
    }

    public static async Task<long> PostAsync(TestPlatform platform, StudyFiles study, string component, string id)
    {
        var reading = new Reading(
            id,
            component,
            StudyFiles.Today,
            Math.Max(1, Math.Round(study.Plant.TrueWallMm(component, StudyFiles.Today), 1))
        );
        return (
            await platform.Ingestion.PostAsync<BatchReceipt>("/api/v1/readings", new ReadingBatch([reading]))
        ).Position;
    }
}
