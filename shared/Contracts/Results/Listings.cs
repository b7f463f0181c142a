using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Contracts.Results;

/// <summary>A page of the live plan.</summary>
/// <param name="Total">How many components match, on all pages.</param>
public sealed record ComponentPage(IReadOnlyList<ComponentAssessment> Components, int Total);

/// <summary>A page of a component's readings, oldest first, as they were posted or last corrected.</summary>
/// <param name="Excluded">The ids, on this page, of those that an engineer has excluded.</param>
/// <param name="Next">The address of the next page. Null on the last.</param>
public sealed record ReadingPage(
    IReadOnlyList<Reading> Readings,
    IReadOnlyList<string> Excluded,
    int Total,
    string? Next
);
