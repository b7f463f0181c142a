using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;
using RbiPlatform.Reporting.Status;

namespace RbiPlatform.Host.Demo;

/// <summary>A part of the demo. Every implementation in this assembly is loaded.</summary>
internal interface IDemoSample
{
    /// <summary>Adds its facts. Those of all samples are stored together.</summary>
    void AddTo(DemoPlant plant);

    /// <summary>Runs once they are stored, for what must be asked of the running services.</summary>
    Task FinishAsync(IServiceProvider services, CancellationToken cancellation) => Task.CompletedTask;
}

/// <summary>The demo's history, while it is being put together.</summary>
internal sealed class DemoPlant(HistoryTransaction transaction, DateOnly today)
{
    public const string Author = "demo";

    private PlantSettings settings = PlantSettings.Default;
    private DateOnly firstDay = DateOnly.MaxValue;

    public DateOnly Today => today;

    /// <summary>Facts are stamped with the day that they happened, so that the plant can be viewed as it was known then.</summary>
    public static Stamp On(DateOnly day) =>
        new Stamp(new DateTimeOffset(day.ToDateTime(TimeOnly.MinValue)).ToUniversalTime(), Author);

    /// <param name="path">Under the samples folder, such as "dryer/readings.csv".</param>
    public static SourceFile Sample(string path)
    {
        using var resource = typeof(DemoPlant).Assembly.GetManifestResourceStream($"samples/{path}")
            ?? throw new FileNotFoundException($"The sample {path} is missing.");
        var content = new byte[resource.Length];
        resource.ReadExactly(content);
        return new SourceFile(path, content);
    }

    /// <summary>Returns once the live plan includes all that has been recorded.</summary>
    public static async Task SettleAsync(IServiceProvider services, CancellationToken cancellation)
    {
        var status = services.GetRequiredService<LivePlanStatus>();
        while ((await status.NowAsync(cancellation)).PendingCircuits > 0)
        {
            await Task.Delay(100, cancellation);
        }
    }

    public void Add(IEnumerable<ComponentDetails> register, IEnumerable<Reading> readings)
    {
        foreach (var details in register)
        {
            var registered = details.Installed ?? readings.Min(reading => reading.Date);
            firstDay = registered < firstDay ? registered : firstDay;
            transaction.Append(details.Id, new ComponentRegistered(details, On(registered)));
        }

        foreach (var reading in readings)
        {
            transaction.Append(reading.Component, new WallMeasured(reading, On(reading.Date)));
        }
    }

    public void Add(StreamId stream, Fact fact) => transaction.Append(stream, fact);

    /// <summary>Lays a sample's settings, which should override only its own circuits, over those so far.</summary>
    public void AddSettings(string json) => settings = settings.With(json);

    public Task<Receipt> CommitAsync(CancellationToken cancellation)
    {
        transaction.Append(
            StreamId.Settings,
            new SettingsChanged(settings.Json, "The samples' own settings.", On(firstDay))
        );
        return transaction.CommitAsync(cancellation);
    }
}
