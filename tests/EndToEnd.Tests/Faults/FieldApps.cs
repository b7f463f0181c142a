using System.Collections.Concurrent;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.EndToEnd.Tests.Harness;

namespace RbiPlatform.EndToEnd.Tests.Faults;

/// <summary>Two clients that post readings, and send each batch until it is acknowledged, and sometimes once more. They post until the faults are over.</summary>
internal sealed class FieldApps : IDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly ConcurrentQueue<Reading> acknowledged = new();
    private readonly StudyFiles study;
    private readonly Task posting;

    public FieldApps(StudyFiles study, IReadOnlyList<HttpClient> doors, int seed)
    {
        this.study = study;
        posting = Task.WhenAll(Enumerable.Range(0, 2).Select(app => PostAsync(app, doors, new Random(2 * seed + app))));
    }

    public int Acknowledged => acknowledged.Count;

    public Task MakeProgressAsync()
    {
        var before = Acknowledged;
        return Eventually.TrueAsync("another reading is acknowledged", () =>
            posting.IsFaulted ? throw posting.Exception : Task.FromResult(Acknowledged > before)
        );
    }

    /// <summary>Checks, while the clients go on posting, that every reading acknowledged so far is stored once.</summary>
    public async Task<List<Reading>> CountAsync(TestPlatform platform)
    {
        var expected = acknowledged.ToList();
        await platform.SettleAsync();
        var stored = new List<Reading>();
        foreach (var component in study.Plant.Register)
        {
            for (var next = $"/api/v1/components/{component.Id}/readings"; next is not null; )
            {
                var page = await platform.Http.GetAsync<ReadingPage>(next);
                stored.AddRange(page.Readings);
                next = page.Next;
            }
        }

        var lost = expected.Except(stored).Count();
        var doubled = stored.Count - stored.DistinctBy(reading => reading.Id).Count();
        TestContext.Current.TestOutputHelper!.WriteLine(
            $"{expected.Count} acknowledged, {lost} lost, {doubled} doubled"
        );
        Assert.Equal((0, 0), (lost, doubled));
        return stored;
    }

    /// <summary>Stops posting, and checks that nothing was lost or doubled on the way to the dashboard.</summary>
    public async Task VerifyAsync(TestPlatform platform)
    {
        await stop.CancelAsync();
        await posting.WaitAsync(Eventually.Limit);
        var stored = await CountAsync(platform);
        Reading[] sent = [.. study.Plant.Readings, .. acknowledged];
        Assert.Equal(
            sent.OrderBy(reading => reading.Id, StringComparer.Ordinal),
            stored.OrderBy(reading => reading.Id, StringComparer.Ordinal)
        );
        Assert.Equal(0, (await platform.Http.GetAsync<ReplayReport>("/api/v1/replay")).Differences);

        var shown = (await platform.Http.GetAsync<ComponentPage>("/api/v1/components")).Components;
        var expected = ModelVersion.Newest.Assess(
            Assessment.Histories.PlantHistory.From(study.AsRegistered, sent, Assessment.Settings.PlantSettings.Default),
            shown[0].AsOf
        );
        Assert.Empty(
            new Comparison().Add(shown, expected.Components, component => component.Id).Result("", "").Examples
        );
    }

    public void Dispose() => stop.Cancel();

    private async Task PostAsync(int app, IReadOnlyList<HttpClient> doors, Random random)
    {
        for (var batch = 0; !stop.IsCancellationRequested; batch++)
        {
            var readings = Enumerable
                .Range(0, 1 + random.Next(3))
                .Select(i => Draw($"app {app}, batch {batch}, reading {i}", random))
                .ToList();
            await new Doors(doors, random).PostAsync("readings", new { readings });
            readings.ForEach(acknowledged.Enqueue);
        }
    }

    private Reading Draw(string id, Random random)
    {
        var component = study.Plant.Register[random.Next(study.Plant.Register.Count)].Id;
        var date = StudyFiles.Today.AddDays(-random.Next(2_000));
        return new(
            id,
            component,
            date,
            Math.Round(study.Plant.TrueWallMm(component, date) + 0.5 * (random.NextDouble() - 0.5), 1)
        );
    }
}
