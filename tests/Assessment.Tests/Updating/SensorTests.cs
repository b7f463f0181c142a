using MathNet.Numerics.Distributions;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Tests.Updating;

/// <summary>A simulated fixed sensor on a wall that loses 0.08 mm a year, read for ten years.</summary>
public sealed class SensorTests
{
    private const int Days = 3650;

    [Theory]
    [InlineData(Circuit.Robust, 1)]
    [InlineData(Circuit.Robust, 24)]
    [InlineData(Circuit.Dlm, 1)]
    [InlineData(Circuit.Dlm, 24)]
    public void A_steady_sensor_raises_nothing_even_with_the_seasons(string model, int perDay)
    {
        var wall = Assess(model, perDay, day => 0.05 * Math.Sin(2 * Math.PI * day / 365.25));

        Assert.Empty(wall.Flags);
        Assert.Equal(Days * perDay, wall.ReadingsUsed);
        Assert.Equal(0.08, wall.RateMmPerYear!.Mean, 0.015);
    }

    [Theory]
    [MemberData(nameof(Circuit.LearningModels), MemberType = typeof(Circuit))]
    public void A_glitch_costs_one_reading(string model)
    {
        var wall = Assess(model, 1, day => day == 3000 ? -3 : 0);

        Assert.Equal([ComponentFlags.SuspectReading], wall.Flags);
        Assert.Equal(Days - 1, wall.ReadingsUsed);
        Assert.Equal(11.2, wall.ThicknessMm!.Mean, 0.03);
    }

    [Theory]
    [MemberData(nameof(Circuit.LearningModels), MemberType = typeof(Circuit))]
    public void An_upset_of_six_months_raises_an_alert_and_sets_the_rate(string model)
    {
        var wall = Assess(model, 1, day => -1.5 * Math.Max(0, day - Days + 180) / 365.25);

        Assert.Contains(ComponentFlags.SurpriseThin, wall.Flags);
        Assert.Equal(1.58, wall.RateMmPerYear!.Mean, 0.3);
    }

    [Fact]
    public void A_drop_in_the_last_days_shows_at_once()
    {
        var wall = Assess(Circuit.Robust, 1, day => day >= Days - 3 ? -1 : 0);

        Assert.Equal(10.2, wall.ThicknessMm!.Mean, 0.08);
        Assert.Equal("sudden-loss", wall.Explanations!.Items[0].Kind);
    }

    private static ComponentAssessment Assess(string model, int perDay, Func<int, double> extraMm)
    {
        var random = new Random(5);
        var start = Circuit.Today.AddDays(-Days);
        Reading Read(int number)
        {
            var day = number / perDay;
            var mm = 12 - 0.08 * day / 365.25 + extraMm(day) + Normal.Sample(random, 0, 0.025);
            return new Reading($"{number}", "S", start.AddDays(day), Math.Round(mm, 2));
        }

        var plant = PlantHistory.From(
            [Circuit.Pipe("S") with { Installed = start }],
            Enumerable.Range(0, Days * perDay).Select(Read),
            PlantSettings.Parse(model)
        );
        return ModelVersion.Newest.Assess(plant, Circuit.Today).Components[0];
    }
}
