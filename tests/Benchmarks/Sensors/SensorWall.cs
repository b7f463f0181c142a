using RbiPlatform.Assessment.Backtests;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Benchmarks.Sensors;

/// <summary>
/// The processor time of work on one wall with very many readings. Ten times the readings should take at most about
/// ten times as long.
/// </summary>
internal static class SensorWall
{
    private const string Id = "S-1";

    private static readonly DateOnly Today = new(2025, 1, 1);
    private static readonly Stamp Stamp = new(DateTimeOffset.UnixEpoch, "sensor");
    private static readonly ComponentDetails Details = new(Id) { NominalMm = 12, MinimumMm = 5 };

    public static void Measure(IEnumerable<int> sizes)
    {
        foreach (var size in sizes)
        {
            Console.WriteLine($"{size:N0} readings");
            var readings = Readings(size, days: 2_000);
            Load("Load", readings, _ => []);
            Load("Load, all withdrawn", readings, reading => [new ReadingWithdrawn(reading.Id, "slip", Stamp)]);
            Load("Load, all excluded", readings, reading => [new ReadingExcluded(reading.Id, "slip", Stamp)]);
            Load("Load, all corrected", readings, reading => [new ReadingCorrected(reading, "slip", Stamp)]);
            Backtest("Backtest, read on 2,000 days", readings);
            Backtest("Backtest, read on 50 days", Readings(size, days: 50));
            Backtest(
                "Backtest, read hot on 14 days",
                Readings(size, days: 14).ConvertAll(reading => reading with { TemperatureC = 120 })
            );
        }
    }

    private static List<Reading> Readings(int count, int days)
    {
        var random = new Random(1);
        var readings = new List<Reading>();
        for (var index = 0; index < count; index++)
        {
            var day = (int)((long)index * days / count);
            var mm = 11 - 0.2 * day / 365 + 0.05 * (random.NextDouble() - 0.5);
            readings.Add(new Reading($"{Id}-{index:000000}", Id, Today.AddDays(day - days), Math.Round(mm, 3)));
        }

        return readings;
    }

    private static void Load(string what, List<Reading> readings, Func<Reading, ComponentFact[]> later)
    {
        ComponentFact[] facts =
        [
            new ComponentRegistered(Details, Stamp),
            .. readings.Select(reading => new WallMeasured(reading, Stamp)),
            .. readings.SelectMany(later),
        ];
        Time(what, () => ComponentHistory.From(facts));
    }

    private static void Backtest(string what, List<Reading> readings)
    {
        var plant = PlantHistory.From([Details], readings, PlantSettings.Default);
        Time(what, () => Backtester.Run(plant, Today));
    }

    /// <summary>The least of three runs, since the first also compiles the code.</summary>
    private static void Time(string what, Action work)
    {
        var least = TimeSpan.MaxValue;
        for (var run = 0; run < 3; run++)
        {
            var before = Environment.CpuUsage.TotalTime;
            work();
            var taken = Environment.CpuUsage.TotalTime - before;
            least = taken < least ? taken : least;
        }

        Console.WriteLine($"  {what, -32} {least.TotalMilliseconds, 8:N0} ms");
    }
}
