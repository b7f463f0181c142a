namespace RbiPlatform.Contracts.Results;

/// <summary>The time outside an operating window that no survey of a wall has seen yet.</summary>
/// <param name="ExtraLossMm">What the forecast takes off the wall for it, by its last day, on average.</param>
public sealed record WallExposure(IReadOnlyList<TagExposure> Tags, double ExtraLossMm)
{
    internal string Sentence =>
        $"Since the wall was last known, {string.Join(", and ", Tags.Select(tag => tag.Clause))}.";
}

/// <param name="Until">The last day outside.</param>
public sealed record TagExposure(string Tag, double Days, DateOnly Until)
{
    internal string Clause =>
        $"{Tag} was outside its window for {(Days < 1 ? $"{24 * Days:0.#} hours" : $"{Days:0.#} days")}, until {Until:O}";
}

/// <summary>How a circuit's walls answer to time outside its operating windows.</summary>
/// <param name="ChanceOfResponse">That they corrode faster at all.</param>
/// <param name="Response">The mean k in: rate × (1 + k × how far outside, as a share of the limit or the window).</param>
/// <param name="IsLearned">False until a survey spans an excursion.</param>
/// <param name="ToRead">The walls whose reading would tell most, the best first. None if no excursion awaits a survey.</param>
public sealed record CircuitResponse(
    double ChanceOfResponse,
    double Response,
    bool IsLearned,
    IReadOnlyList<WallToRead> ToRead
);

/// <param name="SignalMm">What it has lost if the circuit responds as most do.</param>
/// <param name="NoiseMm">The standard deviation of its reading if it has lost nothing extra.</param>
public sealed record WallToRead(string Component, double SignalMm, double NoiseMm);
