using System.Text.Json.Serialization;

namespace RbiPlatform.Contracts.Results;

/// <summary>A reading, beside the forecast that was made without it.</summary>
/// <param name="SdMm">The error that the model gave it.</param>
public sealed record ScoredReading(string Id, DateOnly Date, double ThicknessMm, double SdMm, ReadingUse Use)
{
    /// <summary>A reading whose tail is below this is a surprise.</summary>
    public const double SurpriseTail = 0.001;

    /// <summary>Null for a baseline, which nothing forecast.</summary>
    public double? ExpectedMm { get; init; }

    /// <summary>The standard deviation of the forecast of the reading, its own error included.</summary>
    public double? ExpectedSdMm { get; init; }

    /// <summary>The probability of a reading at least this far out, on its own side.</summary>
    public double? Tail { get; init; }

    public Surprise? Surprise { get; init; }

    /// <summary>Whether an engineer has confirmed it.</summary>
    public bool Confirmed { get; init; }

    /// <summary>Whether later readings have outvoted it. It is then held, and is no longer an open surprise.</summary>
    public bool Suspect { get; init; }

    /// <summary>Set where the reading is held because its survey missed this position, which was thinner.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? MissedPosition { get; init; }
}

[JsonConverter(typeof(JsonStringEnumConverter<ReadingUse>))]
public enum ReadingUse
{
    [JsonStringEnumMemberName("used")]
    Used,

    [JsonStringEnumMemberName("held")]
    Held,

    [JsonStringEnumMemberName("excluded")]
    Excluded,

    /// <summary>Taken before a replacement. It informs the rate only.</summary>
    [JsonStringEnumMemberName("earlier-wall")]
    EarlierWall,
}

[JsonConverter(typeof(JsonStringEnumConverter<Surprise>))]
public enum Surprise
{
    [JsonStringEnumMemberName("thin")]
    Thin,

    [JsonStringEnumMemberName("thick")]
    Thick,
}
