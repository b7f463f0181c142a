using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Tests.Updating;

public sealed class SurpriseTests
{
    private static readonly DateOnly December = new(2020, 12, 1);

    [Fact]
    public void A_thin_surprise_counts_at_once_and_spoils_no_neighbour()
    {
        var circuit = new Circuit().Read("P0", December, 5.5);
        var thin = circuit.Assess("P0");

        Assert.Equal(
            [ComponentFlags.BelowMinimum, ComponentFlags.SurpriseThin, ComponentFlags.OpenFinding],
            thin.Flags
        );
        Assert.InRange(thin.ThicknessMm!.Mean, 5.2, 5.5);
        Assert.True(thin.NextInspection!.Date <= Circuit.Today);
        Assert.True(thin.Surprises.Single().Tail < 1e-6);
        Assert.Equal(
            new Circuit().Assess("P1").Horizon!.ThicknessMm.P05,
            circuit.Assess("P1").Horizon!.ThicknessMm.P05,
            0.02
        );
    }

    [Fact]
    public void A_thick_surprise_waits_until_an_engineer_confirms_it()
    {
        var circuit = new Circuit().Read("P0", December, 11.9);
        var held = circuit.Assess("P0");
        Assert.Contains(ComponentFlags.SurpriseThick, held.Flags);
        Assert.Equal(5, held.ReadingsUsed);
        Assert.InRange(held.ThicknessMm!.Mean, 8.3, 9.4);
        Assert.Equal(new Circuit().Assess("P0").NextInspection!.Date, held.NextInspection!.Date);

        var confirmed = circuit
            .Change(new("P0", ChangeKind.Confirm, "Read again.") { Reading = "2020-12-01" })
            .Assess("P0");
        Assert.Empty(confirmed.Surprises);
        Assert.Equal(11.9, confirmed.ThicknessMm!.Mean, 0.05);
        Assert.Equal(held.RateMmPerYear!.Mean, confirmed.RateMmPerYear!.Mean, 0.01);
    }

    [Fact]
    public void Without_holding_a_surprise_is_flagged_but_goes_into_the_plain_posterior()
    {
        var plain = new Circuit { Settings = """{"holdSurprises": false}""" }
            .Read("P0", December, 11.9)
            .Assess("P0");
        Assert.Contains(ComponentFlags.SurpriseThick, plain.Flags);
        Assert.Equal(6, plain.ReadingsUsed);
        Assert.InRange(plain.ThicknessMm!.Mean, 9.4, 11.5);
    }

    [Theory]
    [InlineData(2012, -0.8)]
    [InlineData(2020, 0.7)]
    public void An_offset_survey_is_named_and_does_not_inflate_the_learned_error(int year, double offset)
    {
        var plant = new Circuit(survey => survey == year ? offset : 0).Assess();
        var found = Assert.Single(plant.Circuits[0].OffsetSurveys);

        Assert.Equal(new(year, 1, 1), found.Date);
        Assert.Equal(offset, found.OffsetMm, 0.12);
        Assert.InRange(plant.Circuits[0].MeasurementSdMm!.Value, 0.05, 0.13);
        Assert.All(plant.Components, component =>
            Assert.Equal(year == 2020 ? [ComponentFlags.SurveyOffset] : [], component.Flags)
        );
        Assert.Equal(
            new Circuit().Assess("P0").ThicknessMm!.Mean,
            plant.Components.Single(c => c.Id == "P0").ThicknessMm!.Mean,
            0.1
        );
    }

    [Fact]
    public void An_ordinary_circuit_raises_nothing_until_its_data_go_stale()
    {
        Assert.All(new Circuit().Assess().Components, component => Assert.Empty(component.Flags));
        Assert.Equal([ComponentFlags.Stale], new Circuit().Assess("P0", new(2030, 6, 1)).Flags);
    }
}
