using CsCheck;
using MathNet.Numerics;
using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Models.Tests.Numerics;

public sealed class IncompleteBetaTests
{
    [Fact]
    public void It_agrees_with_MathNet_to_eight_digits_in_body_and_tail() =>
        Gen.Select(Gen.Double[0.1, 6], Gen.Double[-7, 6], Gen.Double[-5, 5], (p, q, odds) =>
                (P: Math.Exp(p), Q: Math.Exp(q), Odds: Math.Exp(odds))
            )
            .ForAll(2_000, x =>
            {
                var expected = SpecialFunctions.BetaRegularized(x.P, x.Q, 1 / (1 + x.Odds));
                var actual = IncompleteBeta.WeightedSum(
                    x.P,
                    x.Q,
                    [.. Enumerable.Repeat(x.Odds, 8)],
                    [.. Enumerable.Repeat(0.125, 8)]
                );
                Assert.Equal(expected, actual, 1e-8 * expected + 1e-290);
            });
}
