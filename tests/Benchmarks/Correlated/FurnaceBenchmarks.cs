using BenchmarkDotNet.Attributes;
using RbiPlatform.Models.Correlated;
using RbiPlatform.Models.Design;
using RbiPlatform.Models.Design.Search;
using RbiPlatform.Models.Tests.Correlated;

namespace RbiPlatform.Benchmarks.Correlated;

/// <summary>672 locations and five surveys of 128 simulated readings. Every benchmark starts from the register and the readings.</summary>
[MemoryDiagnoser]
public class FurnaceBenchmarks
{
    private const double InspectOn = 139 / 12.0,
        Horizon = 177 / 12.0;

    private static readonly double[] SurveyMonths = [20, 46, 59, 75, 102];

    private readonly Observation[] readings = SimulatedReadings.Draw(
        PaperFurnace.Model(),
        [
            .. SurveyMonths
                .SelectMany(month => PaperFurnace.Model().Everywhere(month / 12))
                .Where(probe => PaperFurnace.SurveyedHeights.Contains(PaperFurnace.Spots[probe.Location].Height)),
        ],
        seed: 1
    );

    /// <summary>The kernel, the update, a score for every reading, and the mean and variance of every wall at the horizon.</summary>
    [Benchmark]
    public double[] UpdateAndForecast()
    {
        var posterior = Update();
        return posterior.About(posterior.Model.Everywhere(Horizon)).Variance;
    }

    [Benchmark]
    public double[] WorstPointFirst128()
    {
        var space = Space();
        var design = new GrowingDesign(space);
        design.AddWorstFirst([.. space.Mean.Select(mean => mean - PaperFurnace.MinimumMm)], _ =>
            design.Chosen.Count < 128
        );
        return design.Variance;
    }

    [Benchmark]
    public int[] Exchange128() =>
        DesignSearch
            .Run(
                new(Space(), [.. PaperFurnace.Spots.Select(_ => new Stake(PaperFurnace.MinimumMm))]),
                new(
                    Criterion.MinMargin,
                    [.. Enumerable.Range(0, PaperFurnace.Spots.Count).Select(location => new[] { location })]
                )
                {
                    MaximumUnits = 128,
                }
            )
            .Design;

    private WallPosterior Update() => WallUpdate.Of(PaperFurnace.Model(), readings, holdSurprises: false).Posterior;

    private DesignSpace Space()
    {
        var posterior = Update();
        return DesignSpace.Of(posterior, posterior.Model.Everywhere(InspectOn), posterior.Model.Everywhere(Horizon));
    }
}
