using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Models.Tests.Numerics;

public sealed class AnyOfTests
{
    /// <summary>The expected values come from Plackett's integral of the bivariate normal density over the correlation.</summary>
    [Theory]
    [InlineData(1e-3, 1e-3, 1.55933368e-3)]
    [InlineData(0.2, 0.05, 0.201174315)]
    [InlineData(1e-6, 3e-6, 3.56736217e-6)]
    public void Two_correlated_events_have_the_union_of_the_bivariate_normal(double one, double other, double either) =>
        Assert.Equal(1, AnyOf.Correlated([one, other], 0.9) / either, 1e-6);

    [Fact]
    public void Without_correlation_the_events_are_independent() =>
        Assert.Equal(1 - 0.9 * 0.8 * 0.7, AnyOf.Correlated([0.1, 0.2, 0.3], 0), 1e-9);

    [Fact]
    public void A_certain_event_and_no_event_are_exact()
    {
        Assert.Equal(1, AnyOf.Correlated([1, 0.5, 0], 0.9));
        Assert.Equal(0, AnyOf.Correlated([0, 0], 0.9));
    }
}
