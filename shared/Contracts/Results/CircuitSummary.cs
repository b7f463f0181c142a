using System.Text.Json.Serialization;

namespace RbiPlatform.Contracts.Results;

/// <summary>A circuit, with the parameters that its model used.</summary>
/// <param name="Model">"robust", "gamma" or "dlm".</param>
public sealed record CircuitSummary(string Id, string Model)
{
    public int Components { get; init; }

    public int Readings { get; init; }

    /// <summary>The error of readings that have none of their own.</summary>
    public double? MeasurementSdMm { get; init; }

    /// <summary>The error of each method of measuring, where the readings name any but hand readings.</summary>
    public IReadOnlyDictionary<string, double>? MethodSdMm { get; init; }

    /// <summary>Of a robust or a gamma circuit.</summary>
    public GammaParameters? Gamma { get; init; }

    /// <summary>Set where a robust circuit's corrosion slows with age: its loss grows as age to this power.</summary>
    public double? SlowingExponent { get; init; }

    /// <summary>Set where a robust circuit's loss more likely speeds up than not: its rates double in this many years.</summary>
    public double? DoublingYears { get; init; }

    public DlmParameters? Dlm { get; init; }

    /// <summary>Of a dlm circuit, with the doubt that variance learning leaves about it.</summary>
    public LearnedVariance? LevelVariancePerYear { get; init; }

    /// <summary>Of a dlm circuit.</summary>
    public CircuitDiagnostics? Diagnostics { get; init; }

    /// <summary>Of a dlm circuit, at the horizon.</summary>
    public CircuitRisk? SystemRisk { get; init; }

    /// <summary>Set once a tag that bears on it has been outside its window.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public CircuitResponse? Response { get; init; }

    /// <summary>The settings that were left out, and so were learned from the readings.</summary>
    public IReadOnlyList<string> Learned { get; init; } = [];

    public IReadOnlyList<OffsetSurvey> OffsetSurveys { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Why the circuit could not be assessed. Null if it was.</summary>
    public string? Failure { get; init; }
}

/// <summary>The gamma model's parameters, under their names in the settings.</summary>
public sealed record GammaParameters(
    double Cov,
    double PriorShape,
    double PriorScale,
    double InitialOffsetMm,
    double InitialSdMm,
    double RateDrift,
    double SurveySdMm
)
{
    /// <summary>The day from which the whole circuit corrodes at another pace. The other parameters are of the time before it.</summary>
    public DateOnly? RateChangeDate { get; init; }

    /// <summary>What every rate was multiplied by on that day. 1 if there was no change.</summary>
    public double RateChangeFactor { get; init; } = 1;
}

/// <summary>A survey that reads thin (negative) or thick throughout: a calibration error, or a change in the whole circuit.</summary>
public sealed record OffsetSurvey(DateOnly Date, double OffsetMm, int Readings);
