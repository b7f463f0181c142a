using RbiPlatform.Models.BayesianNetworks;

namespace RbiPlatform.Models.Jackets;

/// <summary>A member's five states, which lose 0, 25, 50, 75 and 100% of its function (Montes-Iturrizaga et al., 2009).</summary>
internal static class DamageStates
{
    public const int Count = 5;

    public const int Lost = Count - 1;

    public static double[] Intact => [1, 0, 0, 0, 0];

    /// <summary>The damage index γ of a state.</summary>
    public static double IndexOf(int state) => (double)state / Lost;

    public static double ExpectedIndex(IReadOnlyList<double> probabilities) =>
        probabilities.Select((probability, state) => probability * IndexOf(state)).Sum();

    /// <summary>The table that joins two damages into one, from the resulting state of each pair.</summary>
    public static ProbabilityTable Combination(string name, IReadOnlyList<IReadOnlyList<int>> states)
    {
        var valid =
            states.Count == Count
            && states
                .Index()
                .All(row =>
                    row.Item?.Count == Count
                    && row.Item.Index().All(cell => cell.Item >= Math.Max(row.Index, cell.Index) && cell.Item <= Lost)
                );
        return
            valid
            && states[0].SequenceEqual(Enumerable.Range(0, Count))
            && states.Select(row => row[0]).SequenceEqual(states[0])
            ? ProbabilityTable.Certain(name, Count, states.SelectMany(row => row))
            : throw new ModelRefusedException(
                $"{name} must be 5 rows of 5 states from 0 to 4. Its first row and column are 0, 1, 2, 3, 4, and no state is below its row or its column."
            );
    }
}
