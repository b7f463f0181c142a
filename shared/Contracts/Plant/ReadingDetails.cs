using System.Text.Json.Serialization;

namespace RbiPlatform.Contracts.Plant;

/// <summary>
/// All that a reading may carry besides its id, component, date and thickness. A reading, its draft and a round's
/// entry all have it, and pass it on whole.
/// </summary>
public abstract record ReadingDetails
{
    private readonly WallsByPosition positions;

    private protected ReadingDetails() { }

    /// <summary>The standard deviation of this reading's error. The circuit's applies when it is absent.</summary>
    public double? SdMm { get; init; }

    public string? Method { get; init; }

    /// <summary>Who measured it. On a round, by default, who sends it.</summary>
    public string? Inspector { get; init; }

    public string? Note { get; init; }

    /// <summary>
    /// The wall at each position that was read, in mm, by the position's name. The thinnest is the reading.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, double>? Positions
    {
        get => positions.Walls;
        init => positions = new WallsByPosition(value);
    }

    /// <summary>The temperature of the metal, in °C.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? TemperatureC { get; init; }

    /// <summary>True if the gauge or the inspector has corrected the wall for that temperature already.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? TemperatureCorrected { get; init; }

    /// <summary>Set where the wall is what remains under a flaw that was sized.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    [JsonPropertyOrder(1)]
    public Flaw? Flaw { get; init; }

    /// <summary>Compares by content, so that the record's own equality covers every property.</summary>
    private readonly record struct WallsByPosition(IReadOnlyDictionary<string, double>? Walls)
    {
        public bool Equals(WallsByPosition other) =>
            Walls?.Count == other.Walls?.Count && (Walls is null || !Walls.Except(other.Walls!).Any());

        public override int GetHashCode() => Walls?.Count ?? 0;
    }
}
