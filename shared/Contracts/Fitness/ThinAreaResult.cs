using System.Text.Json.Serialization;

namespace RbiPlatform.Contracts.Fitness;

/// <summary>The result of <c>rbi thin-area</c>.</summary>
public sealed record ThinAreaReport(DateOnly AsOf, IReadOnlyList<ThinAreaResult> Flaws);

/// <summary>A method is null where it lacks an input or is outside its range, and a note says why.</summary>
public sealed record ThinAreaResult(string Id, ThinArea Input)
{
    [JsonPropertyName("b31g")]
    public MethodResult? B31G { get; init; }

    [JsonPropertyName("modifiedB31g")]
    public MethodResult? ModifiedB31G { get; init; }

    public MethodResult? DnvRpF101 { get; init; }

    public MethodResult? Api579 { get; init; }

    /// <summary>B31.3 or ASME VIII, as if the whole wall were as thin as the patch.</summary>
    public MethodResult? DesignCode { get; init; }

    /// <summary>True where the patch is so deep that it must be repaired, whatever the pressure.</summary>
    public bool MustRepair { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];
}

/// <summary>One method's figures, on the day of the assessment.</summary>
public sealed record MethodResult
{
    /// <summary>Null without a design factor or an allowable stress.</summary>
    public double? SafePressureMpa { get; init; }

    public double? FailurePressureMpa { get; init; }

    public double? RemainingStrengthFactor { get; init; }

    /// <summary>Whether the safe pressure covers the operating pressure. Null unless both are known.</summary>
    public bool? Fit { get; init; }

    /// <summary>
    /// The last day on which it does, within the method's range, looking 50 years ahead. Null without a rate, or if
    /// it is not fit.
    /// </summary>
    public DateOnly? FitUntil { get; init; }
}
