using RbiPlatform.Models.Correlated;
using RbiPlatform.Models.Correlated.Kernels;

namespace RbiPlatform.Models.Tests.Correlated;

/// <summary>Small simulated circuits: locations along a line, in three groups.</summary>
internal static class Circuits
{
    public static WallParameters Parameters { get; } =
        new()
        {
            MeasurementSdMm = 0.16,
            InitialLevelVariance = 0.04,
            InitialRateVariance = 0.004,
            LevelVariancePerYear = 0.05,
            RateVariancePerYear = 0.0003,
            Kernel =
            [
                new(0.2),
                new(0.5) { Coordinate = "x", Decay = 0.2 },
                new(0.1) { Within = "group" },
                new(0.2) { Within = Layout.OwnColumn },
            ],
        };

    public static WallParameters Independent { get; } =
        Parameters with
        {
            Kernel = [new(1) { Within = Layout.OwnColumn }],
        };

    public static Layout Line(int count) =>
        new([.. Enumerable.Range(0, count).Select(i => $"W{i}")], (i, column) => column switch
            {
                "x" => $"{i}",
                "group" => $"g{i % 3}",
                _ => null,
            });

    public static WallModel Model(int count, WallParameters? parameters = null, Func<int, Location>? location = null) =>
        new(
            Line(count),
            [.. Enumerable.Range(0, count).Select(location ?? (_ => new(0, 8, 0.15)))],
            parameters ?? Parameters
        );

    /// <summary>Surveys on irregular days over ten years, each of a random share of the locations.</summary>
    public static Observation[] Surveys(WallModel model, int surveys, double share, int seed)
    {
        var random = new Random(seed);
        var times = Enumerable
            .Range(0, surveys)
            .Select(i => 10 * (i + 0.2 + (0.7 * random.NextDouble())) / surveys)
            .ToList();
        Probe[] probes =
        [
            .. times
                .SelectMany(time => model.Everywhere(time))
                .Where(probe => random.NextDouble() < share && probe.Time > model.Locations[probe.Location].Installed),
        ];
        return SimulatedReadings.Draw(model, probes, seed);
    }

    public static WallPosterior Plain(WallModel model, IReadOnlyList<Observation> readings) =>
        WallUpdate.Of(model, readings, holdSurprises: false).Posterior;

    public static void AssertClose(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance) =>
        Assert.Equal(expected, actual, (x, y) => Math.Abs(x - y) <= tolerance);
}
