using System.Text.Json;
using CsCheck;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Tests.Updating;

public sealed class ComponentLifeTests
{
    private static readonly DateOnly June = new(2020, 6, 1);

    [Fact]
    public void The_order_in_which_readings_and_components_arrive_changes_nothing()
    {
        var plant = new Circuit().Read("P0", June, 5).Read("P1", June, 11.9).Read("P2", June, 8.9).Plant();
        plant = plant with
        {
            Components =
            [
                .. plant.Components.Select(c =>
                    c.With(
                        new WallMeasured(new($"{c.Details.Id}+", c.Details.Id, new(2016, 1, 1), 9.6), Circuit.Stamp)
                    )!
                ),
            ],
        };
        var expected = Json(ModelVersion.Newest.Assess(plant, Circuit.Today));
        Gen.Int.ForAll(15, seed =>
        {
            var random = new Random(seed);
            var shuffled = plant
                .Components.OrderBy(_ => random.Next())
                .Select(c => c with { Readings = [.. c.Readings.OrderBy(_ => random.Next())] });
            Assert.Equal(
                expected,
                Json(ModelVersion.Newest.Assess(plant with { Components = [.. shuffled] }, Circuit.Today))
            );
        });
    }

    [Fact]
    public void A_reading_after_the_as_of_date_changes_nothing() =>
        Assert.Equal(
            Json(new Circuit().Assess(new DateOnly(2020, 3, 1))),
            Json(new Circuit().Read("P0", June, 3).Assess(new DateOnly(2020, 3, 1)))
        );

    [Fact]
    public void Excluding_undoes_a_reading_and_reinstating_brings_it_back()
    {
        var circuit = new Circuit().Read("P0", June, 4);
        var with = Json(circuit.Assess());
        Assert.Equal(
            Json(new Circuit().Assess()),
            Json(circuit.Change(new("P0", ChangeKind.Exclude, "Wrong spot.") { Reading = "P0 2020-06-01" }).Assess())
        );
        Assert.Equal(
            with,
            Json(
                circuit
                    .Change(new("P0", ChangeKind.Reinstate, "Right spot after all.") { Reading = "2020-06-01" })
                    .Assess()
            )
        );
    }

    [Fact]
    public void A_correction_gives_what_the_right_value_would_have() =>
        Assert.Equal(
            Json(new Circuit().Read("P0", June, 8.9).Assess()),
            Json(
                new Circuit()
                    .Read("P0", June, 3.9)
                    .Change(new("P0", ChangeKind.Correct, "Mistyped.") { Reading = "2020-06-01", ThicknessMm = 8.9 })
                    .Assess()
            )
        );

    [Fact]
    public void A_replacement_is_a_new_wall_that_keeps_its_rate()
    {
        var circuit = new Circuit().Register(Circuit.Pipe("fast") with { NominalMm = 12.1 });
        foreach (var year in (int[])[2004, 2008, 2012, 2016, 2020])
        {
            circuit.Read("fast", new(year, 1, 1), 12.1 - 0.25 * (year - 2000));
        }

        var old = circuit.Assess("fast");
        var renewed = circuit
            .Change(new("fast", ChangeKind.Replace, "Worn.") { Date = Circuit.Today, ThicknessMm = 14 })
            .Assess("fast");
        Assert.Equal(14, renewed.ThicknessMm!.Mean, 0.15);
        Assert.Equal(old.RateMmPerYear!.Mean, renewed.RateMmPerYear!.Mean, 0.01);
        Assert.Equal(0, renewed.ReadingsUsed);
        Assert.True(renewed.NextInspection!.Date > old.NextInspection!.Date.AddYears(5));
    }

    [Fact]
    public void A_retired_component_leaves_the_plan_but_still_informs_its_circuit()
    {
        var plant = new Circuit().Change(new("P0", ChangeKind.Retire, "Line removed.") { Date = June }).Assess();
        Assert.Equal(("P0", null), (plant.Components[^1].Id, plant.Components[^1].NextInspection));
        Assert.Equal([ComponentFlags.Retired], plant.Components[^1].Flags);
        Assert.Equal(new Circuit().Assess().Circuits[0].Gamma, plant.Circuits[0].Gamma);
    }

    [Fact]
    public void A_revised_component_takes_its_readings_to_its_new_circuit()
    {
        var plant = new Circuit().Plant();
        var moved = plant
            .Component("P0")
            .With(
                new ComponentRevised(
                    Circuit.Pipe("P0") with
                    {
                        Circuit = "D",
                        MinimumMm = 8,
                    },
                    June,
                    "Rerouted.",
                    Circuit.Stamp
                )
            )!;
        var assessed = ModelVersion.Newest.Assess(
            plant with
            {
                Components = [moved, .. plant.Components.Skip(1)],
            },
            Circuit.Today
        );
        Assert.Equal([("C", 55), ("D", 5)], assessed.Circuits.Select(circuit => (circuit.Id, circuit.Readings)));
        Assert.Equal(("P0", 8), (assessed.Components[0].Id, assessed.Components[0].MinimumMm));
    }

    [Theory]
    [InlineData(ChangeKind.Exclude, " ", "2020-01-01", null, "needs a reason")]
    [InlineData(ChangeKind.Exclude, "Why", "2019-01-01", null, "has no reading '2019-01-01'")]
    [InlineData(ChangeKind.Reinstate, "Why", "2020-01-01", null, "is not excluded")]
    [InlineData(ChangeKind.Correct, "Why", "2020-01-01", null, "leaves reading")]
    [InlineData(ChangeKind.Replace, "Why", null, 2030, "is in the future")]
    [InlineData(ChangeKind.Retire, "Why", null, 1990, "was installed")]
    [InlineData(ChangeKind.Defer, "Why", null, 2020, "after today")]
    public void A_change_that_contradicts_the_history_is_refused(
        ChangeKind kind,
        string reason,
        string? reading,
        int? year,
        string cause
    )
    {
        var change = new ComponentChange("P0", kind, reason)
        {
            Reading = reading,
            Date = year is null ? null : new(year.Value, 1, 1),
        };
        Assert.Contains(
            cause,
            Assert.Throws<RefusedException>(() => new Circuit().Change(change)).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_withdrawn_component_has_no_history() =>
        Assert.Null(
            ComponentHistory.From([
                new ComponentRegistered(Circuit.Pipe("P"), Circuit.Stamp),
                new ComponentWithdrawn("Wrong file.", Circuit.Stamp),
            ])
        );

    private static string Json(PlantAssessment plant) => JsonSerializer.Serialize(plant, ProductJson.Results);
}
