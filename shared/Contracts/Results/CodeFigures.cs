using System.Text.Json.Serialization;

namespace RbiPlatform.Contracts.Results;

/// <summary>What API 570, API 510 and API 581 give for the same readings.</summary>
public sealed record CodeFigures
{
    public double? LongTermRateMmPerYear { get; init; }

    public double? ShortTermRateMmPerYear { get; init; }

    /// <summary>From the last reading, at the larger of the two rates.</summary>
    public double? RemainingLifeYears { get; init; }

    /// <summary>The day on which that life ends.</summary>
    public DateOnly? LifeEnds { get; init; }

    /// <summary>The years from the as-of date to that day, or 0 if it has passed.</summary>
    public double? LifeLeftYears { get; init; }

    /// <summary>The half-life interval, from the last reading.</summary>
    public double? IntervalYears { get; init; }

    public DateOnly? DueDate { get; init; }

    /// <summary>The wall that B31.3, ASME VIII or API 653 requires, where the design data allow it to be computed.</summary>
    public double? RequiredWallMm { get; init; }

    /// <summary>The API 581 thinning damage factor at the horizon.</summary>
    public double? DamageFactor { get; init; }

    /// <summary>The API 581 probability category of that factor, 1 to 5.</summary>
    public int? DamageCategory { get; init; }

    /// <summary>The factor times the generic failure frequency.</summary>
    public double? FailuresPerYear { get; init; }

    /// <summary>Null unless the wall has a liquid head.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TankCourse? Course { get; init; }

    /// <summary>Why a rate or a life is missing.</summary>
    public string? Note { get; init; }
}
