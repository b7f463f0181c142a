using System.Text.Json.Serialization;

namespace RbiPlatform.Contracts.Designs;

/// <summary>What an inspection leaves unknown at the horizon, and what it costs. A margin is (mean − minimum)/sd.</summary>
public record DesignFigures
{
    public int Readings { get; init; }

    public double MaxSdMm { get; init; }

    public double MeanSdMm { get; init; }

    /// <summary>Null if no location has a minimum.</summary>
    public double? MinMargin { get; init; }

    public double? MeanMargin { get; init; }

    /// <summary>The readings' costs and the campaign cost.</summary>
    public double InspectionCost { get; init; }

    /// <summary>The expected cost of replacements and failures, if each wall is then replaced or left as is best. Null without those costs.</summary>
    public double? ExpectedLoss { get; init; }

    public double? TotalCost { get; init; }

    /// <summary>The expected loss where a piece of equipment fails once, however many of its walls do. Null before model version 3.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? EquipmentLoss { get; init; }

    /// <summary>The expected loss that people are shown.</summary>
    internal double? Loss => EquipmentLoss ?? ExpectedLoss;
}

/// <summary>The result of <c>rbi design</c>.</summary>
public sealed record InspectionDesign : DesignFigures
{
    public required DateOnly AsOf { get; init; }

    public required DateOnly InspectOn { get; init; }

    public required DateOnly Horizon { get; init; }

    public required IReadOnlyList<string> Circuits { get; init; }

    /// <summary>The ids of the components to read.</summary>
    public required IReadOnlyList<string> Selected { get; init; }

    /// <summary>The values of the grouping column that were chosen.</summary>
    public IReadOnlyList<string> Groups { get; init; } = [];

    /// <summary>The figures if nothing is read.</summary>
    public required DesignFigures Nothing { get; init; }

    /// <summary>The figures if everything is read: no design leaves less unknown.</summary>
    public required DesignFigures Everything { get; init; }

    /// <summary>Benefit against the number of readings, along the stepwise path. Exchanges can put the design itself beyond it.</summary>
    public IReadOnlyList<DesignFigures> Curve { get; init; } = [];

    /// <summary>The share of the doubt about the level variance that the design resolves. Null unless that was asked for.</summary>
    public double? VarianceResolved { get; init; }

    public AlarmComparison? Alarms { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];
}

/// <summary>A scheme against full inspection, over simulated inspections. An alarm is a system risk at or above the threshold.</summary>
/// <param name="Missed">Full inspection raises an alarm, and the scheme does not.</param>
/// <param name="False">The scheme raises an alarm, and full inspection does not.</param>
public sealed record AlarmComparison(
    double Threshold,
    int Missed,
    int False,
    int BothAlarm,
    int BothClear,
    IReadOnlyList<SimulatedInspection> Inspections
);

/// <summary>The probability that some wall ends below its minimum, as the scheme and as full inspection would report it.</summary>
public sealed record SimulatedInspection(double Scheme, double Full);
