using System.Text.Json.Serialization;

namespace RbiPlatform.Contracts.Plant;

/// <summary>One measurement of a component's wall.</summary>
/// <param name="Id">Unique in the plant. A reading that is sent again under the same id is stored once.</param>
/// <param name="Component">The id of the component that was measured.</param>
/// <param name="Date">The day of the measurement.</param>
/// <param name="ThicknessMm">The measured wall, above zero.</param>
public sealed record Reading(string Id, string Component, DateOnly Date, double ThicknessMm)
{
    /// <summary>Up to this temperature, in °C, a gauge's error is under 1%, and is ignored.</summary>
    internal const double HotAboveC = 65;

    /// <summary>The standard deviation of this reading's error. The circuit's applies when it is absent.</summary>
    public double? SdMm { get; init; }

    public string? Method { get; init; }

    public string? Inspector { get; init; }

    public string? Note { get; init; }

    /// <summary>
    /// The wall at each position that was read, in mm, by the position's name. The thinnest is the reading.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, double>? Positions { get; init; }

    /// <summary>The temperature of the metal, in °C.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? TemperatureC { get; init; }

    /// <summary>True if the gauge or the inspector has corrected the wall for that temperature already.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? TemperatureCorrected { get; init; }

    /// <summary>Set where the wall is what remains under a flaw that was sized.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Flaw? Flaw { get; init; }

    /// <summary>Readings are equal if their content is, the positions included.</summary>
    public bool Equals(Reading? other) =>
        other is not null
        && (Id, Component, Date, ThicknessMm, SdMm)
            == (other.Id, other.Component, other.Date, other.ThicknessMm, other.SdMm)
        && (Method, Inspector, Note) == (other.Method, other.Inspector, other.Note)
        && (TemperatureC, TemperatureCorrected, Flaw) == (other.TemperatureC, other.TemperatureCorrected, other.Flaw)
        && Positions?.Count == other.Positions?.Count
        && (Positions is null || !Positions.Except(other.Positions!).Any());

    public override int GetHashCode() => HashCode.Combine(Id, Component, Date, ThicknessMm);
}
