using CsCheck;
using RbiPlatform.Assessment.Shutdowns;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Shutdowns;

namespace RbiPlatform.Assessment.Tests.Shutdowns;

public sealed class ScopeBudgetTests
{
    [Fact]
    public void Two_jobs_that_share_their_access_go_before_one_that_is_better_than_either_alone()
    {
        Candidate[] work =
        [
            Job("A", "a1", 10, 100, access: 80),
            Job("A", "a2", 10, 100, access: 80),
            Job("B", "b", 100, 150, access: 0),
        ];

        Assert.Equal(["a1", "a2"], new ScopeBudget(work).Within(100).Select(one => one.Item.Id.Task));
    }

    [Fact]
    public void The_choice_keeps_to_the_budget_and_comes_near_the_best_of_all_choices()
    {
        var shares = new List<double>();
        Gen.Int[0, int.MaxValue]
            .ForAll(200, seed =>
            {
                var random = new Random(seed);
                double[] access = [.. Enumerable.Range(0, 4).Select(_ => random.Next(200))];
                var work = Enumerable
                    .Range(0, 10)
                    .Select(index =>
                        Job($"{index % 4}", $"{index}", random.Next(5, 60), random.Next(1_000), access[index % 4])
                    )
                    .ToList();
                var (budget, scope) = (CostOf(work) * (0.3 + 0.5 * random.NextDouble()), new ScopeBudget(work));
                var best = Enumerable
                    .Range(0, 1 << work.Count)
                    .Select(mask => work.Where((_, index) => (mask >> index & 1) == 1).ToList())
                    .Where(choice => CostOf(choice) <= budget)
                    .Max(Removed);

                var (chosen, curve) = (scope.Within(budget), scope.Curve(0));

                Assert.True(CostOf(chosen) <= budget);
                Assert.Equal(
                    (new BudgetPoint(0, Removed(work)), new BudgetPoint(CostOf(work), 0)),
                    (curve[0], curve[^1])
                );
                Assert.All(curve.Zip(curve.Skip(1)), pair =>
                    Assert.True(pair.Second.RemainingRisk <= pair.First.RemainingRisk)
                );
                shares.Add(Removed(chosen) / best);
            });

        TestContext.Current.TestOutputHelper!.WriteLine(
            $"Mean {shares.Average():P1} of the best, least {shares.Min():P1}."
        );
        Assert.InRange(shares.Average(), 0.95, 1);
    }

    private static double Removed(List<Candidate> work) => work.Sum(one => one.Item.RiskRemoved);

    private static double CostOf(List<Candidate> work) =>
        work.Sum(one => one.Item.Cost!.Value)
        + work.SelectMany(one => one.Access).Distinct().Sum(access => access.Cost);

    private static Candidate Job(string piece, string task, double cost, double removed, double access)
    {
        var place = new Place(null, null, piece);
        var item = new ScopeItem(new WorkId(WorkKinds.Task, piece, task), place, "", "", WorkGrounds.Risk, "")
        {
            Cost = cost,
            RiskRemoved = removed,
            Needs = ["opening"],
        };
        return new Candidate(Turnarounds.First, item, [new AccessCost(place, "opening", "", access)]);
    }
}
