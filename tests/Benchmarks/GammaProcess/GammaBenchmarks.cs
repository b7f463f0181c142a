using BenchmarkDotNet.Attributes;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Simulation;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Models.GammaProcess;

namespace RbiPlatform.Benchmarks.GammaProcess;

[MemoryDiagnoser]
public class GammaBenchmarks
{
    private static readonly DateOnly Today = new(2026, 1, 1);

    private readonly WallReading[] dryer =
    [
        new(9, 15.6, 0.25),
        new(13, 14.6, 0.25),
        new(17, 14.2, 0.25),
        new(21, 13.8, 0.25),
    ];
    private readonly CircuitHistory circuit = new SimulatedPlant(
        new(Seed: 1, Circuits: 1, ComponentsPerCircuit: 100, Today)
        {
            Surveys = 10,
            YearsBetweenSurveys = 2,
            Coverage = 1,
        }
    ).History().Circuits()[0];

    /// <summary>From the prior's median to the posterior mean rate, which is 0.14526.</summary>
    [Benchmark]
    public double DryerPosterior() =>
        new GammaWall(1, RatePrior.WithMedian(RatePrior.ApiShape, 0.1), 16.8, 0, dryer).Posterior().MeanRate;

    /// <summary>All three stages for 100 components with ten readings each, learning included.</summary>
    [Benchmark]
    public int CircuitOfAHundred() => ModelVersion.Newest.Assess(circuit, Today).Components.Count;
}
