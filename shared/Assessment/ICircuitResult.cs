namespace RbiPlatform.Assessment;

/// <summary>
/// A stage's result for a circuit: something about the whole, and an entry for each wall. One that holds only the
/// walls that changed has the same form.
/// </summary>
internal interface ICircuitResult<TSelf>
    where TSelf : ICircuitResult<TSelf>
{
    int Walls { get; }

    /// <summary>The last of these results, with each wall as the latest one that has it gives it.</summary>
    static abstract TSelf Merge(IReadOnlyList<TSelf> oldestFirst);
}

internal static class CircuitResults
{
    /// <summary>In order of id.</summary>
    public static List<TWall> Latest<TWall>(IEnumerable<TWall> oldestFirst, Func<TWall, string> idOf) =>
        [.. oldestFirst.Reverse().DistinctBy(idOf).OrderBy(idOf, StringComparer.Ordinal)];
}
