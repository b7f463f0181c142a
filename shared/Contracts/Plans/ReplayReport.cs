namespace RbiPlatform.Contracts.Plans;

/// <summary>Stored results, compared with the same results computed again from raw readings.</summary>
/// <param name="Plans">How many were replayed.</param>
/// <param name="Differences">How many values differ, in all. Decisions must be identical, and numbers within 1e-9.</param>
public sealed record ReplayReport(int Plans, int Differences, IReadOnlyList<ReplayedPlan> Details);

/// <param name="Id">A plan's id, "live" for the live plan, or the name of another live result.</param>
/// <param name="Examples">The first few differences.</param>
public sealed record ReplayedPlan(
    string Id,
    string Title,
    int Items,
    int Differences,
    IReadOnlyList<Difference> Examples
)
{
    public string? Note { get; init; }

    /// <summary>The model version that made a stored plan or job, and that replayed it.</summary>
    public int? ModelVersion { get; init; }
}

/// <param name="Path">Where in the item, such as <c>thicknessMm.mean</c>.</param>
/// <param name="Stored">As JSON. Null if the item or value is absent.</param>
public sealed record Difference(string Item, string Path, string? Stored, string? Replayed);
