namespace RbiPlatform.Contracts.Plant;

/// <summary>One measurement of a component's wall.</summary>
/// <param name="Id">Unique in the plant. A reading that is sent again under the same id is stored once.</param>
/// <param name="Component">The id of the component that was measured.</param>
/// <param name="Date">The day of the measurement.</param>
/// <param name="ThicknessMm">The measured wall, above zero.</param>
public sealed record Reading(string Id, string Component, DateOnly Date, double ThicknessMm)
{
    /// <summary>The standard deviation of this reading's error. The circuit's applies when it is absent.</summary>
    public double? SdMm { get; init; }

    public string? Method { get; init; }

    public string? Inspector { get; init; }

    public string? Note { get; init; }
}
