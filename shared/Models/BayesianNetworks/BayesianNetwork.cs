namespace RbiPlatform.Models.BayesianNetworks;

/// <summary>A discrete Bayesian network with exact inference by variable elimination.</summary>
/// <remarks>A node's parents must be added before it, so no cycle can be built.</remarks>
internal sealed class BayesianNetwork
{
    // Each node's table, whose scope is its parents and then the node itself.
    private readonly List<Factor> tables = [];

    public Variable Add(ProbabilityTable table, params Variable[] parents)
    {
        var rows = parents.Aggregate(1, (count, parent) => count * parent.States);
        if (table.Rows != rows)
        {
            throw new ModelRefusedException(
                $"{table.Name} has {table.Rows} rows. Give {rows}: one for each state of {string.Join(" and ", parents.Select(parent => parent.Name))}."
            );
        }

        var variable = new Variable(tables.Count, table.Name, table.States);
        tables.Add(new Factor([.. parents, variable], table.Values));
        return variable;
    }

    public double[] Posterior(Variable target, params IReadOnlyList<Evidence> evidence) => Joint([target], evidence);

    /// <summary>The joint distribution of the targets given the evidence. The last target varies fastest.</summary>
    /// <exception cref="ModelRefusedException">The evidence has probability zero.</exception>
    public double[] Joint(Variable[] targets, IReadOnlyList<Evidence> evidence)
    {
        var factors = TablesOfAncestors([.. targets, .. evidence.Select(item => item.Variable)]);
        var hidden = factors.Select(table => table.Scope[^1]).Except(targets).ToList();
        factors.AddRange(evidence.Select(item => new Factor([item.Variable], item.Likelihood)));
        while (hidden.MinBy(variable => CostOfEliminating(variable, factors)) is { } next)
        {
            var touched = factors.FindAll(factor => factor.Mentions(next));
            factors.RemoveAll(touched.Contains);
            factors.Add(
                Factor.SumProduct(touched, [.. touched.SelectMany(factor => factor.Scope).Except([next])], next)
            );
            hidden.Remove(next);
        }

        var joint = Factor.SumProduct(factors, targets, null).Values;
        var total = joint.Sum();
        return total > 0
            ? Array.ConvertAll(joint, weight => weight / total)
            : throw new ModelRefusedException(
                $"The evidence on {string.Join(" and ", evidence.Select(item => item.Variable.Name).Distinct())} is impossible under the "
                    + "probability tables. Correct the observations, or give what was observed a probability above zero."
            );
    }

    /// <summary>The tables that can affect these variables. Every other one sums to one and drops out.</summary>
    private List<Factor> TablesOfAncestors(Variable[] variables)
    {
        var needed = new bool[tables.Count];
        Array.ForEach(variables, variable => needed[variable.Index] = true);
        var ancestors = new List<Factor>();
        for (var i = tables.Count - 1; i >= 0; i--)
        {
            if (needed[i])
            {
                ancestors.Add(tables[i]);
                Array.ForEach(tables[i].Scope, parent => needed[parent.Index] = true);
            }
        }

        return ancestors;
    }

    /// <summary>An upper bound on the size of the product that eliminating the variable runs over.</summary>
    private static double CostOfEliminating(Variable variable, List<Factor> factors)
    {
        double cost = variable.States;
        foreach (var factor in factors)
        {
            cost *= factor.Mentions(variable) ? factor.Values.Length / variable.States : 1;
        }

        return cost;
    }
}
