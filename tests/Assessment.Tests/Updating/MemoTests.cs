using System.Text.Json;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Simulation;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Tests.Updating;

/// <summary>Updating a circuit again with a memo must give exactly what a fresh computation gives.</summary>
public sealed class MemoTests
{
    private static readonly DateOnly Today = new(2026, 1, 10);

    [Theory]
    [InlineData(1, 8, "{}")]
    [InlineData(2, 30, "{}")]
    [InlineData(3, 130, "{}")]
    [InlineData(4, 8, """{"model": "gamma"}""")]
    public void Any_run_of_changes_gives_the_result_of_a_fresh_computation(int seed, int walls, string settings)
    {
        var random = new Random(seed);
        var plant = Plant(seed, walls);
        var circuit = (
            plant.History().Circuits()[0] with
            {
                Settings = PlantSettings.Parse(settings).For("any"),
            }
        ).WithMemo();
        var asOf = Today;
        for (var step = 0; step < 24; step++)
        {
            asOf = asOf.AddDays(random.Next(3) == 0 ? random.Next(25) : 0);
            var index = random.Next(walls);
            var wall = circuit.Components[index];
            var reading = new Reading(
                $"new {step}",
                wall.Details.Id,
                asOf,
                Math.Round(plant.TrueWallMm(wall.Details.Id, asOf), 1)
            );
            ComponentFact fact = random.Next(8) switch
            {
                0 => new WallMeasured(reading with { ThicknessMm = reading.ThicknessMm / 2 }, Circuit.Stamp),
                1 => new WallMeasured(reading with { Method = "radiography" }, Circuit.Stamp),
                2 => new WallMeasured(reading with { Date = asOf.AddDays(5) }, Circuit.Stamp),
                3 => new ReadingExcluded(wall.Readings[0].Reading.Id, "Wrong.", Circuit.Stamp),
                4 => new ComponentReplaced(asOf, null, "Renewed.", Circuit.Stamp),
                5 => new ComponentRevised(
                    wall.Details with
                    {
                        RateEstimateMmPerYear = null,
                    },
                    asOf,
                    "Unknown.",
                    Circuit.Stamp
                ),
                _ => new WallMeasured(reading, Circuit.Stamp),
            };
            var stored = ModelVersion.Newest.Update(circuit with { Memo = null }, asOf);
            var cold = circuit.WithMemo();
            Assert.Equal(Walls(stored), Walls(ModelVersion.Newest.Recall(cold, stored)));
            circuit = With(circuit, index, fact);

            var fresh = ModelVersion.Newest.Update(circuit with { Memo = null }, asOf);
            Assert.Equal(Figures(fresh), Figures(ModelVersion.Newest.Update(circuit, asOf)));
            var afterRecall = ModelVersion.Newest.Update(With(cold, index, fact), asOf);
            Assert.Equal(Figures(fresh), Figures(afterRecall));
            Assert.Equal(Walls(fresh), Walls(afterRecall));
            if (fresh.HoldsUntil is { } until)
            {
                var later = until < asOf.AddYears(1) ? until : asOf.AddYears(1);
                Assert.Equal(Figures(ModelVersion.Newest.Update(circuit, later)), Figures(fresh with { AsOf = later }));
            }
        }
    }

    [Fact]
    public void A_recalled_circuit_keeps_the_stored_beliefs_of_its_unchanged_walls()
    {
        var circuit = Plant(seed: 5, walls: 30).History().Circuits()[0];
        var stored = ModelVersion.Newest.Update(circuit, Today);
        var cold = circuit.WithMemo();

        var recalled = ModelVersion.Newest.Recall(cold, stored);
        var again = ModelVersion.Newest.Update(cold, Today);

        Assert.All(again.Components.Index(), wall =>
        {
            Assert.Same(recalled.Components[wall.Index], wall.Item);
            Assert.Same(stored.Components[wall.Index].Belief, wall.Item.Belief);
        });
    }

    [Fact]
    public void A_reading_in_a_large_circuit_leaves_most_walls_untouched()
    {
        var plant = Plant(seed: 5, walls: 400);
        var circuit = plant.History().Circuits()[0].WithMemo();
        var before = ModelVersion.Newest.Update(circuit, Today);
        var computed = 0;
        for (var index = 0; index < 400; index += 10)
        {
            var id = circuit.Components[index].Details.Id;
            circuit = With(
                circuit,
                index,
                new WallMeasured(
                    new Reading($"new {id}", id, Today, Math.Round(plant.TrueWallMm(id, Today), 1)),
                    Circuit.Stamp
                )
            );
            var after = ModelVersion.Newest.Update(circuit, Today);
            Assert.NotSame(before.Components[index], after.Components[index]);
            computed += before
                .Components.Zip(after.Components)
                .Count(pair => !ReferenceEquals(pair.First, pair.Second));
            before = after;
        }

        Assert.InRange(computed / 40.0, 1, 40);
    }

    private static SimulatedPlant Plant(int seed, int walls) =>
        new(
            new PlantRecipe(seed, Circuits: 1, walls, Today)
            {
                Surveys = 6,
                YearsBetweenSurveys = 3,
                MedianRateMmPerYear = 0.06,
                Coverage = 1,
            }
        );

    private static CircuitHistory With(CircuitHistory circuit, int index, ComponentFact fact) =>
        circuit with
        {
            Components = [.. circuit.Components.Select((wall, at) => at == index ? wall.With(fact)! : wall)],
        };

    private static string Walls(CircuitPosterior posterior) =>
        JsonSerializer.Serialize(
            posterior.Components.Select(wall => new
            {
                wall.Readings,
                wall.Notes,
                wall.Explanations,
            }),
            ProductJson.Stored
        );

    private static string Figures(CircuitPosterior posterior) =>
        JsonSerializer.Serialize(
            ModelVersion.Newest.Schedule(ModelVersion.Newest.Forecast(posterior)),
            ProductJson.Stored
        );
}
