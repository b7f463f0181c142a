using System.Text.Json;
using RbiPlatform.Assessment.Futures;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Simulation;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Futures;

namespace RbiPlatform.Assessment.Tests.Futures;

public sealed class OutlookTests
{
    private static readonly DateOnly Today = new(2026, 1, 1);
    private static readonly PlantHistory Plant = new SimulatedPlant(
        new PlantRecipe(3, 6, 20, Today) { MedianRateMmPerYear = 0.14 }
    ).History();
    private static readonly PlantOutlook Outlook = Of(new OutlookRequest(10));

    [Fact]
    public void The_mean_count_is_the_sum_of_the_walls_own_chances_and_its_band_is_wider_than_that_of_independent_walls()
    {
        var chances = ModelVersion
            .Newest.Assess(Plant, Today, Today.AddYears(10))
            .Components.Select(wall =>
                wall.Flags.Contains("below-minimum") ? 1 : wall.Horizon!.FailureProbability!.Value
            )
            .ToList();
        var count = Outlook.Years[^1].WallsBelowMinimum;

        Assert.Equal(chances.Sum(), count.Mean, 0.5);
        Assert.True(count.P95 - count.P05 > 1.3 * 3.29 * Math.Sqrt(chances.Sum(chance => chance * (1 - chance))));
    }

    [Fact]
    public void Every_figure_adds_up_over_the_anniversaries_and_over_the_parts()
    {
        Assert.Equal(Enumerable.Range(1, 10).Select(Today.AddYears), Outlook.Years.Select(year => year.Date));
        foreach (var (_, of) in OutlookWording.Figures)
        {
            Assert.All(Outlook.Parts[0].Policies, policy =>
                Assert.Equal(
                    policy.Years.Select(year => of(year).Mean).Order(),
                    policy.Years.Select(year => of(year).Mean)
                )
            );
            Assert.Equal(
                of(Outlook.Parts[0].Policies[2].Years[^1]).Mean,
                Outlook
                    .Parts.Where(part => part.ProcessUnit is not null)
                    .Sum(part => of(part.Policies[2].Years[^1]).Mean),
                1e-3
            );
        }
    }

    [Fact]
    public void Reading_and_renewing_prevent_leaks_and_doing_nothing_pays_only_for_leaks()
    {
        var last = Outlook.Parts[0].Policies.ToDictionary(policy => policy.Id, policy => policy.Years[^1]);

        Assert.Equal((0, 0), (last["nothing"].Inspections.P95, last["nothing"].Renewals.P95));
        Assert.True(
            last["plan"].Leaks.Mean < last["nothing"].Leaks.Mean
                && last["codes"].Leaks.Mean < last["nothing"].Leaks.Mean
        );
    }

    [Fact]
    public void A_wall_that_never_fails_is_read_at_its_longest_interval_for_a_discounted_cost()
    {
        var sound = PlantHistory.From(
            [
                new("A")
                {
                    NominalMm = 20,
                    MinimumMm = 1,
                    Installed = Today.AddYears(-20),
                    InspectionCost = 100,
                    MaximumIntervalYears = 4,
                },
            ],
            [
                .. Enumerable
                    .Range(0, 6)
                    .Select(survey => new Contracts.Plant.Reading($"{survey}", "A", Today.AddYears(-3 * survey), 20)),
            ],
            PlantSettings.Default
        );
        var last = Of(new OutlookRequest(10) { DiscountRate = 0.1 }, sound).Parts[0].Policies[2].Years[^1];

        Assert.Equal((2, 2), (last.Inspections.P05, last.Inspections.P95));
        Assert.Equal(100 / Math.Pow(1.1, 4) + 100 / Math.Pow(1.1, 8), last.Cost.P95, 0.05);
    }

    [Fact]
    public void The_same_seed_gives_the_same_outlook_and_another_does_not()
    {
        Assert.Equal(JsonSerializer.Serialize(Outlook), JsonSerializer.Serialize(Of(new OutlookRequest(10))));
        Assert.NotEqual(Outlook.Years[^1], Of(new OutlookRequest(10) { Seed = 2 }).Years[^1]);
        Assert.Throws<RefusedException>(() => Of(new OutlookRequest(31)));
    }

    [Fact]
    public void On_untidy_plants_the_true_count_after_ten_years_is_in_the_band()
    {
        const int Plants = 90;
        int[] sizes = [5, 15, 40];
        var outcomes = Enumerable
            .Range(0, Plants)
            .Select(number => Try(1_001 + number, sizes[number % sizes.Length]))
            .ToList();
        double Share(Func<(int True, OutlookFigure Band), bool> holds) => (double)outcomes.Count(holds) / Plants;
        var (below, above) = (Share(one => one.True < one.Band.P05), Share(one => one.True > one.Band.P95));

        TestContext.Current.TestOutputHelper!.WriteLine(
            $"{1 - below - above:P0} in the band, {above:P0} above. {outcomes.Average(one => one.True):0.0} true, {outcomes.Average(one => one.Band.Mean):0.0} forecast, "
                + $"bands {outcomes.Average(one => one.Band.P95 - one.Band.P05):0.0} wide."
        );
        Assert.True(below + above <= 0.2 && above <= 0.1);
    }

    private static (int True, OutlookFigure Band) Try(int seed, int circuits)
    {
        var dice = new Dice(seed, [.. Blemish.All], frequency: 1);
        var walls = Enumerable
            .Range(1, circuits)
            .SelectMany(number => new UntidyCircuit($"C{number}", dice.Next()).Walls)
            .ToList();
        var plant = new PlantHistory(PlantSettings.Default, [.. walls.Select(wall => wall.History)]);
        var last = ModelVersion.Newest.PlantOutlook(plant, UntidyCircuit.AsOf, new OutlookRequest(10)).Years[^1];
        return (walls.Count(wall => wall.TrueMm(last.Date) < wall.MinimumMm), last.WallsBelowMinimum);
    }

    private static PlantOutlook Of(OutlookRequest request, PlantHistory? plant = null) =>
        ModelVersion.Newest.PlantOutlook(plant ?? Plant, Today, request);
}
