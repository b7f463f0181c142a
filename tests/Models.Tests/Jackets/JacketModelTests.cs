using RbiPlatform.Models.Jackets;

namespace RbiPlatform.Models.Tests.Jackets;

public class JacketModelTests
{
    private static readonly double[] Table3 = [0.01, 0.05, 0.2, 0.3, 0.25, 0.19];
    private static readonly CoatingModel Coating = new([2, 4, 6, 8, 10], [1, 4, 6, 8, 10, 12], [1], Table3, 0.8, 2, 0);

    [Theory]
    [InlineData(1, new[] { 0.01, 0.05, 0.2, 0.3, 0.25, 0.19 })]
    [InlineData(3, new[] { 0, 0.051, 0.202, 0.303, 0.252, 0.192 })]
    [InlineData(5, new[] { 0, 0, 0.213, 0.319, 0.266, 0.202 })]
    [InlineData(7, new[] { 0, 0, 0, 0.405, 0.338, 0.257 })]
    [InlineData(9, new[] { 0, 0, 0, 0, 0.568, 0.432 })]
    [InlineData(11, new[] { 0, 0, 0, 0, 0, 1.0 })]
    public void An_inspection_without_indication_gives_table_4a(double age, double[] printed) =>
        Assert.All(Coating.Posterior(new() { IntactAtAge = age }), (probability, i) =>
            Assert.Equal(printed[i], probability, 0.0006)
        );

    [Theory]
    [InlineData(1, new[] { 1.0, 0, 0, 0, 0, 0 })]
    [InlineData(3, new[] { 0.167, 0.833, 0, 0, 0, 0 })]
    [InlineData(5, new[] { 0.039, 0.192, 0.769, 0, 0, 0 })]
    [InlineData(7, new[] { 0.018, 0.089, 0.357, 0.536, 0, 0 })]
    [InlineData(9, new[] { 0.012, 0.062, 0.247, 0.370, 0.309, 0 })]
    [InlineData(11, new[] { 0.01, 0.05, 0.2, 0.3, 0.25, 0.19 })]
    public void An_inspection_with_indication_gives_table_4b(double age, double[] printed) =>
        Assert.All(Coating.Posterior(new() { IndicationAtAge = age }), (probability, i) =>
            Assert.Equal(printed[i], probability, 0.0006)
        );

    [Theory]
    [InlineData(8, 0)]
    [InlineData(9, 0.25)]
    [InlineData(10, 1)]
    [InlineData(13, 4)]
    public void Loss_is_the_area_under_the_three_phases(double age, double bareYears) =>
        Assert.Equal(bareYears, Coating.BareYears(10, age), 1e-12);

    [Fact]
    public void Heavy_corrosion_points_to_early_failure_and_fast_rates_and_outlives_the_coat()
    {
        // At age 6, failure at 4 years gives 2.4 years of bare corrosion, and failure at 6 gives 0.6. Only 0.6 × 1 mm is under 2 mm.
        var model = new CoatingModel([4], [4, 6], [1, 4], [0.1, 0.1, 0.4, 0.4], 0.8, 2, 0);
        var seen = new CoatingEvidence { Measured = (6, 3) };

        Assert.Equal([1 / 6.0, 1 / 6.0, 0, 4 / 6.0], model.Recoated(seen).Prior, (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Equal([4, 7, 4, 7], model.LossesMm(seen, 7), (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Equal(model.Prior, model.Recoated(new() { Measured = (6, 1) }).Prior);
    }

    [Fact]
    public void Corrosion_before_the_coat_can_fail_is_impossible() =>
        Assert.Contains(
            "impossible",
            Assert
                .Throws<ModelRefusedException>(() => Coating.Posterior(new() { IntactAtAge = 7, IndicationAtAge = 3 }))
                .Message
        );

    [Fact]
    public void Collapse_and_what_a_leg_adds_to_it_agree_with_scipy()
    {
        var collapse = new CollapseModel(1.32, 0.15, 0.89, 0.8, 100);

        Assert.Equal(7.409756e-5, collapse.Probability(2.3), 1e-11);
        Assert.Equal(
            [0, 2.117283757e-4, 1.490740108e-3, 1.662753203e-2, 0.9687504798],
            collapse.AddedByDamageState(2.3, 0.01),
            (a, b) => Math.Abs(a - b) < 1e-9
        );
        Assert.Equal(1 - collapse.Probability(2.3), collapse.AddedByDamageState(2.3, 0)[DamageStates.Lost]);
    }

    // Four million draws of R − S_H − S_V each. The model takes the sum of the loads as log-normal, as the paper does.
    [Theory]
    [InlineData(0.7, 7, 0.00249)]
    [InlineData(1.0, 50, 0.1254)]
    [InlineData(1.4, 1, 0.1930)]
    [InlineData(0.6, 50, 0)]
    public void Loss_in_a_hurricane_is_within_a_tenth_of_simulation(
        double factor,
        double loadRatio,
        double simulated
    ) =>
        Assert.Equal(
            simulated,
            new OverloadModel(1.28, 0.12, 0.8, 0.1, 0.2, 0.6).LossProbability(factor, loadRatio),
            simulated / 10
        );

    [Fact]
    public void An_imperfect_inspection_leaves_some_earlier_impacts_undiscovered()
    {
        Assert.Equal(0.006427156, UndiscoveredImpact.Probability(0.002, 25, 2, 0.95), 1e-9);
        Assert.Equal(1 - Math.Pow(0.998, 27), UndiscoveredImpact.Probability(0.002, 25, 2, 0), 1e-15);
    }
}
