using RbiPlatform.Models.Correlated;
using RbiPlatform.Models.Design;
using RbiPlatform.Models.Design.Search;
using RbiPlatform.Models.Tests.Correlated;

namespace RbiPlatform.Models.Tests.Design;

/// <summary>Little et al. (2004), section 7: five surveys, a sixth to design at month 139, and a horizon at month 177.</summary>
public class FurnaceTests
{
    private static readonly DesignProblem Problem = Build();

    /// <summary>The table is headed "variance" but prints standard deviations. They do not depend on the values read.</summary>
    [Theory]
    [InlineData("all", "all", 0.53, 0.50)]
    [InlineData("", "", 2.30, 1.56)]
    [InlineData("3 7 12 18", "3 7 12 18", 2.17, 1.33)]
    [InlineData("1 10 21", "1 10 21", 1.87, 1.21)]
    [InlineData("5 10 15 20", "5 10 15 20", 2.11, 1.08)]
    [InlineData("5 10 15 20", "3 7 12 18", 2.05, 1.08)]
    public void Table_IV_is_reproduced(string oddPipes, string evenPipes, double maxSd, double meanSd)
    {
        var outcome = Problem.Evaluate(Scheme(oddPipes, evenPipes));
        Assert.Equal(maxSd, outcome.MaxSdMm, 0.015);
        Assert.Equal(meanSd, outcome.MeanSdMm, 0.015);
    }

    /// <summary>The paper prints 1.32 and 1.00. An independent calculation in NumPy gives 1.37 too.</summary>
    [Fact]
    public void Five_intermediate_heights_differ_from_Table_IV_in_one_cell()
    {
        var outcome = Problem.Evaluate(Scheme("1 5 10 15 20", "1 5 10 15 20"));
        Assert.Equal(1.373, outcome.MaxSdMm, 0.003);
        Assert.Equal(1.00, outcome.MeanSdMm, 0.015);
    }

    [Fact]
    public void Stepwise_deletion_keeps_the_ends_of_the_pipes_and_drops_the_heights_already_read()
    {
        int[][] heights =
        [
            .. Enumerable.Range(0, 672).GroupBy(i => PaperFurnace.Spots[i].Height).Select(group => group.ToArray()),
        ];

        var result = DesignSearch.Run(
            Problem,
            new(Criterion.MaxSd, heights) { MaximumUnits = 4, Method = SearchMethod.Deletion },
            cancel: TestContext.Current.CancellationToken
        );

        var kept = result.Design.Select(i => PaperFurnace.Spots[i].Height).ToHashSet();
        Assert.Equal(4, kept.Count);
        Assert.Superset(new HashSet<int> { 1, 21 }, kept);
        Assert.Empty(kept.Intersect(PaperFurnace.SurveyedHeights));
        Assert.Equal(
            result.Curve.Select(point => point.MeanSdMm).OrderDescending(),
            result.Curve.Select(point => point.MeanSdMm)
        );
    }

    [Fact]
    public void Exchange_beats_the_worst_point_first_rule_on_the_papers_128_points()
    {
        var rules = new SearchRules(Criterion.MinMargin, [.. Enumerable.Range(0, 672).Select(i => new[] { i })])
        {
            MaximumUnits = 128,
            Effort = 0.3,
        };
        double Margin(SearchMethod method) =>
            DesignSearch.Run(Problem, rules with { Method = method }).Outcome.MinMargin!.Value;

        Assert.InRange(Margin(SearchMethod.Exchange) / Margin(SearchMethod.WorstFirst), 1.01, 2);
    }

    private static int[] Scheme(string oddPipes, string evenPipes) =>
        [
            .. Enumerable
                .Range(0, 672)
                .Where(i =>
                    oddPipes == "all"
                    || (PaperFurnace.Spots[i].Pipe % 2 == 1 ? oddPipes : evenPipes)
                        .Split(' ')
                        .Contains($"{PaperFurnace.Spots[i].Height}")
                ),
        ];

    private static DesignProblem Build()
    {
        var model = PaperFurnace.Model();
        double[] months = [20, 46, 59, 75, 102];
        Observation[] readings =
        [
            .. months.SelectMany(month =>
                Scheme("3 7 12 18", "3 7 12 18")
                    .Select(i => new Observation(
                        i,
                        month / 12,
                        11.5 - (0.01 * month) - (0.002 * month * Math.Sin(i / 40.0))
                    ))
            ),
        ];
        var space = DesignSpace.Of(
            WallUpdate.Of(model, readings, holdSurprises: false).Posterior,
            model.Everywhere(139 / 12.0),
            model.Everywhere(177 / 12.0)
        );
        return new(space, [.. PaperFurnace.Spots.Select(_ => new Stake(PaperFurnace.MinimumMm))]);
    }
}
