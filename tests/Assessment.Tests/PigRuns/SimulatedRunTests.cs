using RbiPlatform.Assessment.Backtests;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Assessment.Versions.V2;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Tests.PigRuns;

/// <summary>The seeds are not those on which the model was tuned.</summary>
public sealed class SimulatedRunTests
{
    private static readonly DateOnly Horizon = SimulatedLine.SecondRun.AddYears(5);
    private static readonly SimulatedLine[] Lines =
    [
        .. Enumerable.Range(101, 40).Select(seed => new SimulatedLine(seed)),
    ];

    [Fact]
    public void The_band_from_the_first_run_holds_the_depths_that_the_second_lists()
    {
        var percentiles = Lines
            .Select(line => WalkForward.Through(line.Circuit(), SimulatedLine.SecondRun, [Methods.Robust], default))
            .SelectMany(walk => walk.Percentiles(Methods.Robust))
            .ToList();
        var held = percentiles.Average(one => BandChecks.IsInBand(one) ? 1 : 0);
        var deeper = percentiles.Average(one => one < BandChecks.BandTail ? 1 : 0);
        Report($"Of {percentiles.Count} depths, {held:P1} were held and {deeper:P1} were deeper");

        Assert.InRange(held, 0.85, 0.95);
        Assert.InRange(deeper, 0, 0.08);
    }

    [Fact]
    public void The_band_from_both_runs_holds_the_true_depths_five_years_later()
    {
        var (held, deeper) = AgainstTruth(ModelVersion.Newest);

        Assert.InRange(held, 0.85, 0.95);
        Assert.InRange(deeper, 0, 0.05);
        Assert.InRange(AgainstTruth(ModelVersion2.Instance).Held, 0, 0.75);
    }

    [Fact]
    public void A_deep_and_fast_pit_ranks_near_the_top()
    {
        var ranks = RanksOfFastPit(ModelVersion.Newest);

        // A line lists about 110 features, and some have old ones that are deeper still.
        Assert.InRange(ranks[ranks.Count / 2], 1, 3);
        Assert.InRange(ranks[^1], 1, 15);
        Assert.InRange(RanksOfFastPit(ModelVersion2.Instance)[^1], 16, int.MaxValue);
    }

    [Fact]
    public void A_line_that_corrodes_far_faster_than_before_is_not_taken_for_a_biased_run()
    {
        SimulatedLine[] surging = [.. Enumerable.Range(101, 15).Select(seed => new SimulatedLine(seed, surge: 4))];
        Assert.InRange(AgainstTruth(ModelVersion.Newest, surging).Deeper, 0, 0.12);
    }

    [Fact]
    public void A_tool_that_is_better_than_stated_does_not_make_features_look_shallow()
    {
        SimulatedLine[] precise = [.. Enumerable.Range(101, 15).Select(seed => new SimulatedLine(seed, scatter: 0.45))];
        Assert.InRange(AgainstTruth(ModelVersion.Newest, precise).Deeper, 0, 0.05);
    }

    private static (double Held, double Deeper) AgainstTruth(ModelVersion model, SimulatedLine[]? lines = null)
    {
        var walls = (lines ?? Lines)
            .SelectMany(
                line => Assess(model, line),
                (line, wall) => (Band: wall.Horizon!.ThicknessMm, TrueMm: line.TrueMm(wall.Id, Horizon))
            )
            .ToList();
        var held = walls.Average(wall => wall.TrueMm >= wall.Band.P05 && wall.TrueMm <= wall.Band.P95 ? 1 : 0);
        var deeper = walls.Average(wall => wall.TrueMm < wall.Band.P05 ? 1 : 0);
        Report(
            $"Version {model.Number}: of {walls.Count} true depths, {held:P1} were held and {deeper:P1} were deeper"
        );
        return (held, deeper);
    }

    private static List<int> RanksOfFastPit(ModelVersion model)
    {
        var ranks = Lines
            .Select(line =>
                1 + model.Rank(Assess(model, line)).TakeWhile(wall => wall.Id != SimulatedLine.FastPit).Count()
            )
            .Order()
            .ToList();
        Report($"Version {model.Number}: the ranks are {string.Join(' ', ranks)}");
        return ranks;
    }

    private static IReadOnlyList<ComponentAssessment> Assess(ModelVersion model, SimulatedLine line) =>
        model.Assess(line.Circuit(), SimulatedLine.SecondRun, Horizon).Components;

    private static void Report(string text) => TestContext.Current.TestOutputHelper?.WriteLine(text);
}
