namespace RbiPlatform.Contracts.Results;

/// <summary>A wall's part in its equipment's leaks.</summary>
/// <param name="IsByBurst">False where the design data give no burst wall, so that the minimum stands in.</param>
/// <param name="Chances">
/// That it leaks within the next year, given that it has not yet: on evenly spaced days from the as-of date to the horizon.
/// </param>
public sealed record WallLeak(bool IsByBurst, IReadOnlyList<double> Chances);
