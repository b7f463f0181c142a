using MathNet.Numerics.Distributions;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Tests.Updating;

/// <summary>Invented walls, one for each way in which real records are untidy.</summary>
public sealed class UntidyRecordTests
{
    private static readonly ComponentDetails X = Circuit.Pipe("X");
    private static readonly DateOnly LastSurvey = new(2020, 1, 1);
    private static readonly DateOnly WeekLater = LastSurvey.AddDays(7);

    [Theory]
    [MemberData(nameof(Circuit.LearningModels), MemberType = typeof(Circuit))]
    public void A_recheck_that_agrees_keeps_the_alarm_and_one_that_outvotes_closes_it(string model)
    {
        Circuit Dropped() => new Circuit { Settings = model }.WithWall(X, 11.3, 10.5, 9.8, 7);
        var alone = Dropped().Assess("X");
        var confirmed = Dropped().Read("X", WeekLater, 7.1).Assess("X");
        var outvoted = Dropped().Read("X", WeekLater, 9).Assess("X");

        Assert.Equal(7, Assert.Single(confirmed.Surprises).ThicknessMm);
        Assert.Equal(alone.NextInspection!.Date, confirmed.NextInspection!.Date);
        Assert.Empty(outvoted.Surprises);
        Assert.Equal(7, Assert.Single(outvoted.Suspects).ThicknessMm);
        Assert.Equal(8.85, outvoted.ThicknessMm!.Mean, 0.1);
    }

    [Theory]
    [MemberData(nameof(Circuit.LearningModels), MemberType = typeof(Circuit))]
    public void Of_one_days_points_the_thinnest_counts(string model)
    {
        var circuit = new Circuit { Settings = model }.WithWall(X, 11, 10, 9, 8);
        var alone = circuit.Assess("X");
        foreach (var year in (int[])[2005, 2010, 2015, 2020])
        {
            circuit.ReadAgain("X", new(year, 1, 1), 11.5).ReadAgain("X", new(year, 1, 1), 11.2);
        }

        Assert.Equal(alone.ThicknessMm, circuit.Assess("X").ThicknessMm);
        Assert.Equal((12, 0), (circuit.Assess("X").ReadingsUsed, circuit.Assess("X").Flags.Count));
    }

    [Theory]
    [MemberData(nameof(Circuit.LearningModels), MemberType = typeof(Circuit))]
    public void An_old_typo_is_outvoted_in_the_forecast_and_stays_a_finding(string model)
    {
        var wall = new Circuit { Settings = model }
            .WithWall(X, 11.2, 1.05, 9.7, 9)
            .Assess("X");

        Assert.Equal([ComponentFlags.SuspectReading, ComponentFlags.OpenFinding], wall.Flags);
        Assert.Equal(8.85, wall.ThicknessMm!.Mean, 0.1);
        Assert.Equal(0.15, wall.RateMmPerYear!.Mean, 0.02);
    }

    [Theory]
    [MemberData(nameof(Circuit.LearningModels), MemberType = typeof(Circuit))]
    public void A_doubted_thick_reading_does_not_hide_fast_loss(string model)
    {
        // If 13.5 is true, 0.9 mm a year leaves 3.3 years, of which the half-life rule allows two.
        var wall = new Circuit { Settings = model }
            .WithWall(X, 13.5, 9)
            .Assess("X");

        Assert.True(wall.NextInspection!.Date <= LastSurvey.AddYears(2));
    }

    [Theory]
    [MemberData(nameof(Circuit.LearningModels), MemberType = typeof(Circuit))]
    public void A_lone_walls_drop_is_a_surprise_and_is_believed(string model)
    {
        var wall = new Circuit { Settings = model }
            .Emptied()
            .WithWall(X, 11.9, 11.8, 11.7, 8)
            .Assess("X", LastSurvey);

        Assert.Contains(ComponentFlags.SurpriseThin, wall.Flags);
        Assert.Equal(8, wall.ThicknessMm!.Mean, 0.15);
        Assert.True(wall.NextInspection!.Date < LastSurvey.AddYears(2));
    }

    [Theory]
    [InlineData("other-schedule", 17.2, 16.5, 15.7, 15)]
    [InlineData("renewed", 11.2, 10.5, 11.7, 11)]
    [InlineData("faster", 11.3, 10.5, 8.3, 6.1)]
    [InlineData("wrong-reading", 11.2, 10.5, 9.7, 0.9)]
    public void The_likeliest_explanation_is_the_true_one(
        string kind,
        double first,
        double second,
        double third,
        double last
    )
    {
        var explanations = new Circuit()
            .WithWall(X with { MinimumMm = 0.5 }, first, second, third, last)
            .Assess("X")
            .Explanations!;

        Assert.Equal(kind, explanations.Items[0].Kind);
        Assert.InRange(explanations.Items.Sum(item => item.Weight), 0.9, 1 + 1e-9);
    }

    [Fact]
    public void The_reading_that_would_settle_a_surprise_does()
    {
        Circuit Dropped() => new Circuit().WithWall(X, 11.3, 10.5, 9.8, 7);
        var explanations = Dropped().Assess("X", WeekLater).Explanations!;

        Assert.Equal(WeekLater, explanations.SettleOn);
        foreach (var item in explanations.Items.Take(2))
        {
            var settled = Dropped().Read("X", WeekLater, item.ExpectedMm).Assess("X", WeekLater).Explanations!;
            Assert.Equal(item.Kind == "wrong-reading", settled.Items[0].Kind == "wrong-reading");
        }
    }

    [Fact]
    public void Every_verdict_can_be_recorded_and_closes_the_surprise()
    {
        foreach (
            var walls in (double[][])
                [
                    [11.3, 10.5, 9.8, 7],
                    [11.3, 10.5, 9.8, 11.8],
                ]
        )
        {
            var verdicts = new Circuit()
                .WithWall(X, walls)
                .Assess("X")
                .Explanations!.Items.ToList()
                .ConvertAll(item => item.Verdict!);

            Assert.Equal(2, verdicts.DistinctBy(verdict => verdict.Kind).Count());
            Assert.All(verdicts, verdict =>
                Assert.Empty(new Circuit().WithWall(X, walls).Change(verdict).Assess("X").Surprises)
            );
        }
    }

    [Fact]
    public void Each_method_has_its_own_error()
    {
        var random = new Random(3);
        var plant = new Circuit().Plant();
        ComponentHistory Pigged(ComponentHistory wall)
        {
            RecordedReading Run(int year)
            {
                var mm = wall.Readings[^1].Reading.ThicknessMm + 0.15 * (2020 - year) + Normal.Sample(random, 0, 0.7);
                return new(
                    new Reading($"{wall.Details.Id} pig {year}", wall.Details.Id, new(year, 1, 1), mm)
                    {
                        Method = "Smart pig",
                    }
                );
            }

            return wall with
            {
                Readings = [.. wall.Readings, Run(2014), Run(2018)],
            };
        }

        plant = plant with { Components = [.. plant.Components.Select(Pigged)] };
        var result = ModelVersion.Newest.Assess(plant, Circuit.Today);
        var given = ModelVersion.Newest.Assess(
            plant with
            {
                Settings = PlantSettings.Parse("""{"methodSdMm": {"SMART PIG": 0.9}}"""),
            },
            Circuit.Today
        );

        Assert.InRange(result.Circuits[0].MethodSdMm!["smart pig"], 0.5, 0.9);
        Assert.InRange(result.Circuits[0].MethodSdMm!["hand"], 0.03, 0.15);
        Assert.All(result.Components, wall => Assert.Empty(wall.Surprises));
        Assert.Equal(0.9, given.Circuits[0].MethodSdMm!["smart pig"]);
    }

    [Fact]
    public void Corrosion_that_slows_is_forecast_to_slow()
    {
        var circuit = new Circuit().Emptied();
        foreach (var scale in (double[])[0.8, 0.9, 1, 1.1, 1.2, 1.3])
        {
            circuit.Register(Circuit.Pipe($"{scale}"));
            Array.ForEach([1, 2, 4, 8, 14, 20], age =>
                circuit.Read($"{scale}", new(2000 + age, 1, 1), 12 - scale * Math.Pow(age, 0.3))
            );
        }

        Assert.Equal(0.3, circuit.Assess().Circuits[0].SlowingExponent);
        Assert.Equal(12 - Math.Pow(30, 0.3), circuit.Assess("1", new(2030, 1, 1)).ThicknessMm!.Mean, 0.1);
    }
}
