using BenchmarkDotNet.Attributes;
using RbiPlatform.Models.Correlated;
using RbiPlatform.Models.Correlated.Kernels;
using RbiPlatform.Models.Tests.Correlated;

namespace RbiPlatform.Benchmarks.Correlated;

/// <summary>2,000 locations on a grid, every one read in every survey. The work does not depend on the values, so they lie on lines.</summary>
public class LargeCircuitBenchmarks
{
    private const int Locations = 2000;

    [Params(5, 10, 20)]
    public int Surveys { get; set; }

    [Benchmark]
    public int UpdateAndForecast()
    {
        var layout = new Layout([.. Enumerable.Range(0, Locations).Select(i => $"L{i}")], (i, column) =>
            $"{(column == "height" ? i % 40 : i / 40)}"
        );
        var model = new WallModel(
            layout,
            [.. Enumerable.Range(0, Locations).Select(_ => new Location(0, 11.5, 0.3))],
            PaperFurnace.Parameters
        );
        Observation[] readings =
        [
            .. Enumerable
                .Range(1, Surveys)
                .SelectMany(year => model.Everywhere(year))
                .Select(probe => new Observation(probe.Location, probe.Time, 11.5 - (0.1 * probe.Time))),
        ];
        return WallTrack.Of(WallUpdate.Of(model, readings, holdSurprises: true), []).Length;
    }
}
