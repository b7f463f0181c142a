using RbiPlatform.Models.Design;
using RbiPlatform.Models.Design.Search;
using static RbiPlatform.Models.Tests.Correlated.Circuits;

namespace RbiPlatform.Models.Tests.Design;

public class DesignSearchTests
{
    private static readonly int[][] Points = [.. Enumerable.Range(0, 10).Select(i => new[] { i })];

    [Fact]
    public void Sweeping_in_and_out_and_growing_agree_with_a_fresh_calculation()
    {
        var space = Problem(1).Space;
        var swept = new SweptDesign(space);
        var growing = new GrowingDesign(space);
        int[][] moves =
        [
            [1],
            [4, 5, 6],
            [8],
            [2, 9],
            [5],
            [1, 8],
            [0],
        ];
        int[] left = [0, 2, 4, 6, 9];

        Array.ForEach(moves, swept.Toggle);
        Array.ForEach(left, growing.Add);

        AssertClose(space.VarianceAfter(left), swept.Variance, 1e-10);
        AssertClose(space.VarianceAfter(left), growing.Variance, 1e-10);
    }

    [Theory]
    [InlineData("MaxSd")]
    [InlineData("MeanSd")]
    [InlineData("MinMargin")]
    [InlineData("MeanMargin")]
    [InlineData("TotalCost")]
    public void The_search_finds_the_best_of_all_designs_within_a_count_or_a_cost(string name) =>
        Assert.All(Enumerable.Range(510, 24), seed =>
        {
            var criterion = Enum.Parse<Criterion>(name);
            var problem = Problem(seed);
            var rules =
                seed % 2 == 0
                    ? new SearchRules(criterion, Points) { MaximumUnits = 4 }
                    : new(criterion, Points) { MaximumCost = 0.55 };
            var best = Enumerable
                .Range(0, 1024)
                .Select(bits => Enumerable.Range(0, 10).Where(i => (bits >> i & 1) == 1).ToArray())
                .Where(design =>
                    design.Length <= rules.MaximumUnits && problem.Cost(design) <= rules.MaximumCost + 1e-9
                )
                .Min(design => Badness(problem.Evaluate(design), criterion));

            var found = DesignSearch.Run(problem, rules, cancel: TestContext.Current.CancellationToken).Outcome;

            Assert.Equal(best, Badness(found, criterion), 1e-3 * Math.Abs(best));
        });

    [Theory]
    [InlineData("Exchange")]
    [InlineData("Addition")]
    [InlineData("Deletion")]
    [InlineData("WorstFirst")]
    public void Every_method_reads_what_is_required_avoids_what_is_unreachable_and_spends_the_budget(string method)
    {
        var rules = new SearchRules(Criterion.MinMargin, Points[2..7])
        {
            Required = [0, 9],
            MaximumUnits = 3,
            Method = Enum.Parse<SearchMethod>(method),
        };

        var result = DesignSearch.Run(Problem(2), rules, cancel: TestContext.Current.CancellationToken);

        Assert.Equal(5, result.Design.Length);
        Assert.Equal([0, 9], result.Design.Except([2, 3, 4, 5, 6]));
        Assert.Contains(result.Curve, point => point.Readings == 5);
    }

    /// <summary>The two conclusions of Randell et al. (2010), section 6.</summary>
    [Theory]
    [InlineData(100, 0.01, true)]
    [InlineData(5, 0.1, false)]
    public void Full_inspection_pays_when_failure_is_dear_and_not_when_it_is_cheap(
        double failure,
        double inspection,
        bool pays
    )
    {
        var problem = new DesignProblem(
            Problem(3).Space,
            [.. Points.Select(_ => new Stake(3.5, inspection, 1, failure))]
        );
        Assert.Equal(pays, problem.Evaluate([.. Enumerable.Range(0, 10)]).TotalCost < problem.Evaluate([]).TotalCost);
    }

    [Fact]
    public void Nothing_is_read_when_the_campaign_costs_more_than_it_can_save()
    {
        var problem = Problem(3);
        var dear = new DesignProblem(problem.Space, problem.Stakes, campaignCost: 50);
        Assert.Empty(
            DesignSearch
                .Run(dear, new(Criterion.TotalCost, Points), cancel: TestContext.Current.CancellationToken)
                .Design
        );
    }

    [Fact]
    public void A_search_reports_progress_and_stops_when_cancelled()
    {
        using var stop = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(() =>
            DesignSearch.Run(
                Problem(4),
                new(Criterion.MeanSd, Points) { MaximumUnits = 5 },
                _ => stop.Cancel(),
                stop.Token
            )
        );
    }

    [Fact]
    public void The_three_level_variances_keep_the_mean_and_carry_what_the_design_resolves()
    {
        var space = Problem(1).Space;
        var levels = new List<double> { 0.05 };
        var outlook = VarianceOutlook.Of(new(0.05, 0.0004, 10), [], level =>
        {
            levels.Add(level);
            return space;
        });

        var weights = outlook.Weights(precision: 2500);

        Assert.Equal([1, 0, 0], outlook.Weights(0));
        Assert.All(weights.Concat(levels), value => Assert.True(value > 0));
        Assert.Equal(0.05, weights.Zip(levels, (weight, level) => weight * level).Sum(), 1e-12);
        Assert.Equal(0.0002, weights.Zip(levels, (weight, level) => weight * Math.Pow(level - 0.05, 2)).Sum(), 1e-12);
    }

    private static double Badness(DesignOutcome outcome, Criterion criterion) =>
        criterion switch
        {
            Criterion.MaxSd => outcome.MaxSdMm,
            Criterion.MeanSd => outcome.MeanSdMm,
            Criterion.MinMargin => -outcome.MinMargin!.Value,
            Criterion.MeanMargin => -outcome.MeanMargin!.Value,
            _ => outcome.TotalCost!.Value,
        };

    private static DesignProblem Problem(int seed)
    {
        var model = Model(10);
        var random = new Random(seed);
        var space = DesignSpace.Of(
            Plain(model, Surveys(model, 3, 0.3, seed)),
            model.Everywhere(11),
            model.Everywhere(13)
        );
        return new(
            space,
            [
                .. space.Mean.Select(mean => new Stake(
                    mean - 1 - (1.5 * random.NextDouble()),
                    0.05 * random.Next(1, 5),
                    1,
                    100
                )),
            ],
            campaignCost: 0.1
        );
    }
}
