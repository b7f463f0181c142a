using CsCheck;
using RbiPlatform.Models.GammaProcess.Learning;

namespace RbiPlatform.Models.Tests.GammaProcess;

public sealed class PackedCircuitTests
{
    private static Gen<WallSeries> AnyWall =>
        from hasNominal in Gen.Bool
        from steps in Gen.Select(Gen.Int[0, 60], Gen.Int[-10, 20], Gen.Int[-3, 3]).Array[0, 20]
        select new WallSeries(
            hasNominal ? 12 : null,
            0.1,
            [
                .. steps.Select(
                    (step, k) =>
                        new SeriesReading(
                            k,
                            steps[..(k + 1)].Sum(s => s.Item1) / 10.0,
                            12 - steps[..(k + 1)].Sum(s => s.Item2) / 20.0,
                            step.Item3 < 0 ? null : step.Item3 / 10.0
                        )
                ),
            ]
        );

    [Fact]
    public void The_vector_likelihood_equals_the_scalar_one_with_outliers_baselines_and_uneven_walls() =>
        AnyWall
            .Array[1, 20]
            .ForAll(200, circuit =>
            {
                var expected = circuit.Sum(wall =>
                    new CircuitLikelihood(0.15, 0.4, 0.6, 1.3, 0.2, 0.3, 0.07).NegativeLog(wall, [])
                );
                Assert.Equal(
                    expected,
                    new PackedCircuit(circuit).NegativeLog(0.15, 0.4, 0.6, 1.3, 0.2, 0.3, 0.07),
                    1e-7 * (1 + Math.Abs(expected))
                );
            });
}
