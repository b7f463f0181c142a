using System.Text.Json;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Tests.PigRuns;

/// <summary>An invented line of 12 mm, with a minimum of 2 mm. Its runs report from 10% of the wall.</summary>
public sealed class FeatureRuleTests
{
    private static readonly DateOnly First = new(2017, 6, 1);
    private static readonly DateOnly Second = new(2020, 6, 1);

    [Theory]
    [MemberData(nameof(Circuit.EveryModel), MemberType = typeof(Circuit))]
    public void A_new_feature_is_due_before_its_least_rate_takes_it_to_the_minimum(string settings)
    {
        var line = List(Line(), "pit", Second, 0.4);
        line.Settings = settings;
        var pit = line.Assess("pit");

        // From 10.8 to 7.2 mm in three years is 1.2 mm a year, which leaves 4.33 years.
        Assert.InRange(pit.NextInspection!.Date, Second, new DateOnly(2024, 10, 2));
        Assert.NotEqual(RiskLevel.Low, pit.Risk!.Level);
        Assert.Contains(ComponentFlags.NewFeature, pit.Flags);
        Assert.Contains(pit.Notes, note => note.Contains("10% of the wall") && note.Contains("at least 1.2 mm a year"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_new_feature_is_forecast_to_go_on_at_about_that_rate(bool hasKnownStart)
    {
        var line = List(Line(), "pit", Second, 0.4);
        line.Register(hasKnownStart ? Features.Row("pit") : Features.Row("pit") with { Installed = null });
        var pit = line.Assess("pit");

        Assert.InRange(pit.RateMmPerYear!.Mean, 0.8, 2);
        Assert.InRange(pit.RateMmPerYear.P95, 1.6, 5);
        Assert.InRange(pit.Horizon!.FailureProbability!.Value, 0.3, 1);
    }

    [Fact]
    public void A_feature_that_both_runs_list_as_deep_is_slow()
    {
        var pit = List(List(Line(), "pit", First, 0.4), "pit", Second, 0.4).Assess("pit");

        Assert.DoesNotContain(ComponentFlags.NewFeature, pit.Flags);
        Assert.InRange(pit.RateMmPerYear!.Mean, 0, 0.15);
    }

    [Fact]
    public void A_new_feature_at_the_threshold_implies_no_rate()
    {
        var shallow = List(Line(), "shallow", Second, 0.1).Assess("shallow");

        Assert.Contains(shallow.Notes, note => note.Contains("there all along"));
        Assert.InRange(shallow.RateMmPerYear!.Mean, 0, 0.2);
        Assert.InRange(shallow.NextInspection!.Date, Second.AddYears(5), Second.AddYears(10));
    }

    [Fact]
    public void A_dig_between_the_runs_does_not_hide_the_threshold_of_the_first()
    {
        var line = List(List(Line(), "F5", new(2019, 6, 1), 0.45), "pit", Second, 0.4);
        Assert.Contains(line.Assess("pit").Notes, note => note.Contains("at least 1.2 mm a year"));
    }

    [Fact]
    public void A_second_listing_measures_the_rate_and_ends_the_bound()
    {
        var third = new DateOnly(2023, 6, 1);
        var line = List(List(Line(), "pit", Second, 0.4), "pit", third, 0.41);
        var pit = line.Assess("pit", third);

        Assert.DoesNotContain(ComponentFlags.NewFeature, pit.Flags);
        Assert.InRange(pit.RateMmPerYear!.Mean, 0, 0.6);
    }

    [Theory]
    [InlineData("another line")]
    [InlineData("newer pipe")]
    [InlineData("excluded reading")]
    [InlineData("next day's section")]
    public void A_run_says_nothing_of_a_feature_that_it_could_not_list_or_did_list(string cause)
    {
        var line = List(Line(), "pit", cause == "next day's section" ? First.AddDays(1) : Second, 0.4);
        line = cause switch
        {
            "another line" => line.Register(Features.Row("pit", line: "M")),
            "newer pipe" => line.Register(Features.Row("pit") with { Installed = new(2018, 1, 1) }),
            "excluded reading" => List(line, "pit", First, 0.38)
                .Apply("pit", new ReadingExcluded("pit 2017-06-01", "Wrong.", Circuit.Stamp)),
            _ => line,
        };

        Assert.DoesNotContain(ComponentFlags.NewFeature, line.Assess("pit").Flags);
    }

    [Fact]
    public void A_feature_that_a_later_run_leaves_out_stays_and_goes_on_corroding()
    {
        var line = List(Line(), "pit", First, 0.5);
        var (before, after) = (line.Assess("pit", Second.AddDays(-1)), line.Assess("pit"));

        Assert.DoesNotContain(ComponentFlags.NotReported, before.Flags);
        Assert.Contains(ComponentFlags.NotReported, after.Flags);
        Assert.Contains(after.Notes, note => note.StartsWith("The run of 2020-06-01 does not report this feature"));
        Assert.InRange(after.ThicknessMm!.Mean, 5, before.ThicknessMm!.Mean + 0.1);
        Assert.NotNull(after.NextInspection);
    }

    [Theory]
    [InlineData(2017, 0.4, "2022-08-02")] // 1.2 mm a year leaves 4.33 years.
    [InlineData(2008, 0.35, "2023-04-27")] // The run of 2017 left it out. 1 mm a year since then leaves 5.8 years.
    public void A_feature_that_deepens_beyond_the_tools_errors_is_due_in_half_its_life(
        int year,
        double depth,
        string by
    )
    {
        var pit = List(List(Line(), "pit", new(year, 6, 1), 0.1), "pit", Second, depth).Assess("pit");

        Assert.InRange(pit.NextInspection!.Date, Second, DateOnly.ParseExact(by, "O"));
        Assert.Contains(ComponentFlags.RunsDisagree, pit.Flags);
    }

    [Fact]
    public void A_pit_that_seems_to_heal_is_not_low()
    {
        var healed = List(List(Line(), "pit", First, 0.55), "pit", Second, 0.12).Assess("pit");
        var withinError = List(List(Line(), "pit", First, 0.55), "pit", Second, 0.45).Assess("pit");

        Assert.Contains(ComponentFlags.RunsDisagree, healed.Flags);
        Assert.NotEqual(RiskLevel.Low, healed.Risk!.Level);
        Assert.DoesNotContain(ComponentFlags.RunsDisagree, withinError.Flags);
    }

    [Fact]
    public void A_recorded_repair_ends_that()
    {
        var line = List(Line(), "pit", First, 0.5)
            .Apply("pit", new ComponentReplaced(new(2018, 1, 1), null, "Cut out.", Circuit.Stamp));
        Assert.DoesNotContain(ComponentFlags.NotReported, line.Assess("pit").Flags);
    }

    [Theory]
    [InlineData(-0.08, 0, 0.07)]
    [InlineData(0.1, 0.05, 0)]
    public void The_run_that_reads_shallower_is_deepened_and_the_other_is_believed(
        double bias,
        double first,
        double second
    )
    {
        var line = new Circuit().Emptied();
        for (var number = 0; number < 30; number++)
        {
            var depth = 0.2 + 0.005 * number;
            List(List(line, $"F{number}", First, depth), $"F{number}", Second, depth + 0.02 + bias);
        }

        var runs = new CircuitEvidence(line.Plant().Circuits()[0], Circuit.Today).Components[0].Wall.Runs!.Line;

        Assert.Equal(first, runs[0].Shortfall, first == 0 ? 0 : 0.02);
        Assert.Equal(second, runs[1].Shortfall, second == 0 ? 0 : 0.02);
    }

    [Fact]
    public void Neither_the_order_of_the_records_nor_a_memo_changes_the_result()
    {
        static string Text(CircuitHistory circuit) =>
            JsonSerializer.Serialize(ModelVersion.Newest.Assess(circuit, SimulatedLine.SecondRun), ProductJson.Results);

        var line = new SimulatedLine(1);
        var whole = line.Circuit();
        var firstRun = whole
            .Components.SelectMany(wall => wall.Readings)
            .Where(one => one.Reading.Date == line.FirstRun);
        var remembering = whole.WithMemo();
        var reversed = whole.Components.Select(wall => wall with { Readings = [.. wall.Readings.Reverse()] });

        Assert.NotEqual(Text(whole), Text(remembering.Without(firstRun.Select(one => one.Reading.Id).ToHashSet())));
        Assert.Equal(Text(whole), Text(remembering with { Components = [.. reversed] }));
    }

    private static Circuit Line()
    {
        var line = new Circuit().Emptied();
        foreach (var (number, depth) in ((double[])[0.1, 0.12, 0.11, 0.14, 0.1, 0.13]).Index())
        {
            List(List(line, $"F{number}", First, depth), $"F{number}", Second, depth + 0.01);
        }

        return line;
    }

    private static Circuit List(Circuit line, string id, DateOnly date, double depth) =>
        line.Register(Features.Row(id)).Apply(id, new WallMeasured(Features.Listed(id, date, depth), Circuit.Stamp));
}
