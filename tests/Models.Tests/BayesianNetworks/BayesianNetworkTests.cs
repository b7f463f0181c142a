using RbiPlatform.Models.BayesianNetworks;

namespace RbiPlatform.Models.Tests.BayesianNetworks;

public class BayesianNetworkTests
{
    [Fact]
    public void Elimination_agrees_with_enumeration_on_random_networks()
    {
        var random = new Random(2009);
        for (var trial = 0; trial < 200; trial++)
        {
            var network = new BayesianNetwork();
            List<(Variable Node, Variable[] Parents, double[][] Rows)> nodes = [];
            for (var count = random.Next(2, 8); count > 0; count--)
            {
                Variable[] parents =
                [
                    .. nodes
                        .Select(node => node.Node)
                        .Where(_ => random.NextDouble() < 0.5)
                        .OrderBy(_ => random.Next())
                        .Take(3),
                ];
                var states = random.Next(1, 5);
                double[][] rows =
                [
                    .. Enumerable
                        .Range(0, parents.Aggregate(1, (size, parent) => size * parent.States))
                        .Select(_ => Distribution(states)),
                ];
                nodes.Add((network.Add(new ProbabilityTable($"node {count}", states, rows), parents), parents, rows));
            }

            Variable[] targets =
            [
                .. nodes.Select(node => node.Node).OrderBy(_ => random.Next()).Take(random.Next(1, 3)),
            ];
            Evidence[] evidence =
            [
                .. nodes
                    .Where(_ => random.NextDouble() < 0.3)
                    .Select(node =>
                        random.Next(2) == 0
                            ? Evidence.Of(node.Node, random.Next(node.Node.States))
                            : new(node.Node, Distribution(node.Node.States))
                    ),
            ];

            var actual = network.Joint(targets, evidence);

            var expected = new double[actual.Length];
            foreach (
                var world in nodes.Aggregate<(Variable Node, Variable[], double[][]), IEnumerable<int[]>>(
                    [
                        [],
                    ],
                    (worlds, node) =>
                        worlds.SelectMany(world =>
                            Enumerable.Range(0, node.Node.States).Select(state => (int[])[.. world, state])
                        )
                )
            )
            {
                int Position(Variable[] variables) =>
                    variables.Aggregate(0, (position, variable) => position * variable.States + world[variable.Index]);
                expected[Position(targets)] += nodes
                    .Select(node => node.Rows[Position(node.Parents)][world[node.Node.Index]])
                    .Concat(evidence.Select(item => item.Likelihood[world[item.Variable.Index]]))
                    .Aggregate((a, b) => a * b);
            }

            Assert.All(actual, (probability, i) => Assert.Equal(expected[i] / expected.Sum(), probability, 1e-12));
        }

        double[] Distribution(int states)
        {
            double[] weights = [.. Enumerable.Range(0, states).Select(_ => 0.01 + random.NextDouble())];
            return Array.ConvertAll(weights, weight => weight / weights.Sum());
        }
    }

    [Fact]
    public void Impossible_evidence_is_refused_by_name()
    {
        var network = new BayesianNetwork();
        var impact = network.Add(new("impact", 2, [0.9, 0.1]));
        var dent = network.Add(new("dent", 2, [1, 0], [0.5, 0.5]), impact);

        var refusal = Assert.Throws<ModelRefusedException>(() =>
            network.Posterior(impact, Evidence.Of(impact, 0), Evidence.Of(dent, 1))
        );

        Assert.Contains("impact and dent is impossible", refusal.Message);
    }

    [Theory]
    [InlineData(0.5, 0.4)]
    [InlineData(1.5, -0.5)]
    [InlineData(double.NaN, 1)]
    public void A_row_that_is_no_distribution_is_refused_by_number(double first, double second) =>
        Assert.Contains(
            "dent, row 2",
            Assert.Throws<ModelRefusedException>(() => new ProbabilityTable("dent", 2, [1, 0], [first, second])).Message
        );

    [Fact]
    public void A_table_needs_a_row_for_each_state_of_its_parents()
    {
        var network = new BayesianNetwork();
        var impact = network.Add(new("impact", 3, [0.8, 0.1, 0.1]));

        Assert.Contains(
            "Give 3",
            Assert.Throws<ModelRefusedException>(() => network.Add(new("dent", 2, [1, 0], [0, 1]), impact)).Message
        );
    }
}
