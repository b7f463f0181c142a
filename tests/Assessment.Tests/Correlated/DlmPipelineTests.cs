using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using static RbiPlatform.Assessment.Tests.Correlated.Welds;

namespace RbiPlatform.Assessment.Tests.Correlated;

public class DlmPipelineTests
{
    [Fact]
    public void A_wall_that_was_never_read_lies_between_its_neighbours_and_is_not_stale()
    {
        var walls = Assess(Plant());

        Assert.InRange(
            walls["welds-05"].ThicknessMm!.Mean,
            walls["welds-06"].ThicknessMm!.Mean,
            walls["welds-04"].ThicknessMm!.Mean
        );
        Assert.True(walls["welds-05"].ThicknessMm!.Sd > walls["welds-04"].ThicknessMm!.Sd);
        Assert.Equal([ComponentFlags.NeverRead], walls["welds-05"].Flags);
    }

    [Fact]
    public void A_thin_surprise_counts_at_once_and_thins_its_neighbours_by_a_bounded_amount()
    {
        Dictionary<string, ComponentAssessment> plain = Assess(Plant()),
            thin = Assess(Plant(more: [new("a", "welds-02", AsOf, 4.4)])),
            wild = Assess(Plant(more: [new("a", "welds-02", AsOf, 1)]));

        Assert.Contains(ComponentFlags.SurpriseThin, thin["welds-02"].Flags);
        Assert.Equal(4.4, thin["welds-02"].ThicknessMm!.Mean, 0.01);
        Assert.True(thin["welds-02"].RateMmPerYear!.Mean > plain["welds-02"].RateMmPerYear!.P95);
        Assert.True(thin["welds-03"].Risk!.Value > 2 * plain["welds-03"].Risk!.Value);
        Assert.Equal(thin["welds-03"].ThicknessMm!.Mean, wild["welds-03"].ThicknessMm!.Mean, 1e-9);
    }

    [Fact]
    public void A_thick_surprise_waits_for_review()
    {
        var wall = Assess(Plant(more: [new("b", "welds-08", AsOf, 9)]))["welds-08"];

        Assert.Contains(ComponentFlags.SurpriseThick, wall.Flags);
        Assert.Equal(4, wall.ReadingsUsed);
        Assert.Equal(Assess(Plant())["welds-08"].ThicknessMm!.Mean, wall.ThicknessMm!.Mean, 1e-9);
    }

    [Fact]
    public void A_reading_on_the_day_of_a_replacement_is_of_the_old_wall_and_informs_the_rate()
    {
        var plant = Plant();
        var replaced = plant
            .Component("welds-10")
            .With(new ComponentReplaced(new(2012, 1, 1), 11, "Thin.", new(DateTimeOffset.UnixEpoch, "test")))!;

        var wall = Assess(
            plant with
            {
                Components = [.. plant.Components.Where(component => component.Details.Id != "welds-10"), replaced],
            }
        )["welds-10"];

        var rate = Assess(plant)["welds-10"].RateMmPerYear!.Mean;
        Assert.Equal(rate, wall.RateMmPerYear!.Mean, 1e-6);
        Assert.Equal(11 - rate, wall.ThicknessMm!.Mean, 1e-3);
        Assert.Equal([ComponentFlags.NeverRead], wall.Flags);
    }

    [Fact]
    public void Readings_alone_are_enough_and_whatever_is_left_out_is_learned()
    {
        var plant = PlantHistory.From(
            Register().Select(row => new ComponentDetails(row.Id)),
            Readings(),
            PlantSettings.Parse("""{ "model": "dlm" }""")
        );

        var walls = Assess(plant);
        var circuit = ModelVersion.Newest.Assess(plant, AsOf).Circuits.Single();

        Assert.Equal(0.22, walls["welds-10"].RateMmPerYear!.Mean, 0.03);
        Assert.Equal(9 - (13 * 0.22), walls["welds-10"].ThicknessMm!.Mean, 0.15);
        Assert.Contains(ComponentFlags.NotAssessed, walls["welds-11"].Flags);
        Assert.Equal(7, circuit.Learned.Count);
        Assert.InRange(circuit.MeasurementSdMm!.Value, 0.02, 0.12);
    }

    [Fact]
    public void Without_a_kernel_the_registers_columns_give_one()
    {
        var kernel = ModelVersion
            .Newest.Assess(Plant("""{ "dlm": { "kernel": null } }"""), AsOf)
            .Circuits.Single()
            .Dlm!.Kernel;
        Assert.Equal(
            [(null, null), ("x", null), (null, "spool"), (null, "component")],
            kernel.Select(term => (term.Coordinate, term.Within))
        );
    }

    [Fact]
    public void A_circuit_of_which_nothing_is_known_is_not_assessed_and_has_no_system_risk()
    {
        var result = ModelVersion.Newest.Assess(
            PlantHistory.From([new("bare")], [], PlantSettings.Parse("""{ "model": "dlm" }""")),
            AsOf
        );

        Assert.Contains(ComponentFlags.NotAssessed, result.Components.Single().Flags);
        Assert.Null(result.Circuits.Single().SystemRisk);
    }

    [Fact]
    public void The_system_risk_is_for_the_horizon_and_lies_between_the_worst_wall_and_the_sum()
    {
        var result = ModelVersion.Newest.Assess(Plant(), AsOf, new(2020, 1, 1));

        var risk = result.Circuits.Single().SystemRisk!;
        var each = result.Components.Select(component => component.Horizon!.FailureProbability!.Value).ToList();
        Assert.Equal(new(2020, 1, 1), risk.Date);
        Assert.InRange(risk.AnyBelowMinimum!.Value, 1.05 * each.Max(), 0.95 * each.Sum());
    }

    [Theory]
    [InlineData("""{ "kernel": [{ "coordinate": "x", "period": 12, "power": 2 }] }""", "period and a power of 2")]
    [InlineData("""{ "kernel": [{ "weight": 0 }] }""", "weight above 0")]
    [InlineData("""{ "kernel": [{ "coordinate": "depth" }] }""", "no value in the register column 'depth'")]
    [InlineData("""{ "kernel": [{ "wieght": 1 }] }""", "wieght")]
    [InlineData("""{ "errorKernel": [{ "weight": 1.2 }] }""", "less than 1")]
    [InlineData("""{ "varianceLearning": { "variance": 0.001, "covariance": 0.002 } }""", "at least as large")]
    [InlineData("""{ "interventions": [{ "rateVariance": 0.1 }] }""", "a date for each")]
    public void Invalid_settings_are_refused_with_their_cause(string dlm, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<RefusedException>(() => Assess(Plant($$"""{ "dlm": {{dlm}} }"""))).Message,
            StringComparison.Ordinal
        );

    private static Dictionary<string, ComponentAssessment> Assess(PlantHistory plant) =>
        ModelVersion.Newest.Assess(plant, AsOf).Components.ToDictionary(component => component.Id);
}
