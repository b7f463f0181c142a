namespace RbiPlatform.Models.BayesianNetworks;

/// <summary>One distribution over a variable's states for each joint state of its parents. Valid once built.</summary>
internal sealed class ProbabilityTable
{
    // Wide enough for rows typed to three decimals, such as three times 0.333.
    private const double SumTolerance = 0.002;

    /// <param name="name">What the table is called in error messages.</param>
    /// <param name="states">The length that every row must have.</param>
    /// <param name="rows">In the order of the parents' states, the last parent varying fastest.</param>
    public ProbabilityTable(string name, int states, params IReadOnlyList<IReadOnlyList<double>> rows)
    {
        Name = name;
        States = states;
        Rows = rows.Count;
        Values = new double[states * rows.Count];
        for (var row = 0; row < rows.Count; row++)
        {
            var cells = rows[row];
            if (
                cells?.Count != states
                || cells.Any(cell => cell is not (>= 0 and <= 1))
                || Math.Abs(cells.Sum() - 1) > SumTolerance
            )
            {
                throw new ModelRefusedException(
                    $"{name}{(rows.Count > 1 ? $", row {row + 1}," : "")} is [{string.Join(", ", cells ?? [])}]. "
                        + $"Give {states} probabilities that add up to 1."
                );
            }

            var total = cells.Sum();
            for (var state = 0; state < states; state++)
            {
                Values[row * states + state] = cells[state] / total;
            }
        }
    }

    public string Name { get; }

    public int States { get; }

    public int Rows { get; }

    public double[] Values { get; }

    /// <summary>A table in which the parents leave no doubt about the state.</summary>
    public static ProbabilityTable Certain(string name, int states, params IEnumerable<int> stateOfEachRow) =>
        new ProbabilityTable(
            name,
            states,
            [
                .. stateOfEachRow.Select(state =>
                {
                    var row = new double[states];
                    row[state] = 1;
                    return row;
                }),
            ]
        );
}
