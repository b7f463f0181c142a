namespace RbiPlatform.Contracts.Results;

/// <summary>The risk of a correlated circuit as a whole, by seeded simulation.</summary>
/// <param name="ThinnestMm">The thinnest wall anywhere in the circuit on the date.</param>
/// <param name="AnyBelowMinimum">The probability that some location is below its minimum. Null if none has one.</param>
/// <param name="StandardError">The simulation's error in that probability.</param>
public sealed record CircuitRisk(
    DateOnly Date,
    Band ThinnestMm,
    double? AnyBelowMinimum,
    double? StandardError,
    int Draws
)
{
    /// <summary>The thinnest wall's percentiles, from the 1st to the 99th.</summary>
    public IReadOnlyList<double> PercentilesMm { get; init; } = [];
}
