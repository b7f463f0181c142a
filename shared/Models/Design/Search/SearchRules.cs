namespace RbiPlatform.Models.Design.Search;

internal enum SearchMethod
{
    /// <summary>Addition, deletion and worst-first as starts, then exchanges and seeded restarts.</summary>
    Exchange,
    Addition,
    Deletion,
    WorstFirst,
}

/// <summary>What a search may choose from, and within what.</summary>
/// <param name="Units">Sets of locations that are read together or not at all. They overlap neither each other nor the required.</param>
internal sealed record SearchRules(Criterion Criterion, IReadOnlyList<int[]> Units)
{
    /// <summary>Read in every design.</summary>
    public int[] Required { get; init; } = [];

    public int MaximumUnits { get; init; } = int.MaxValue;

    /// <summary>For all readings, required or chosen, and the campaign cost.</summary>
    public double MaximumCost { get; init; } = double.PositiveInfinity;

    public SearchMethod Method { get; init; }

    /// <summary>Scales the work spent on exchanges. Work is counted, never timed, so a search gives the same answer on every machine.</summary>
    public double Effort { get; init; } = 1;

    public int Seed { get; init; } = 1;
}
