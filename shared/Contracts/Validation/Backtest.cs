using System.Text.Json.Serialization;

namespace RbiPlatform.Contracts.Validation;

/// <summary>How well each method forecast a plant's readings from what had been measured before them.</summary>
/// <param name="Methods">Over the whole plant.</param>
/// <param name="Readings">Every reading that was forecast, by circuit and date.</param>
public sealed record Backtest(
    DateOnly AsOf,
    IReadOnlyList<MethodScore> Methods,
    IReadOnlyList<CircuitBacktest> Circuits,
    IReadOnlyList<string> Notes,
    IReadOnlyList<BacktestReading> Readings
)
{
    /// <summary>Where the bands of the circuits' own models failed, over the whole plant.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Null unless a reading was forecast in a circuit that has been outside an operating window.</summary>
    public ProcessScores? Process { get; init; }
}

/// <summary>The same readings of those circuits, forecast by each one's own model with the process data and without them.</summary>
public sealed record ProcessScores(int Circuits, MethodScore With, MethodScore Without);

/// <summary>One method's record. Every figure is null without forecasts, and a rate has no band to score.</summary>
/// <param name="Id">"gamma", "dlm", "long-term-rate", "short-term-rate" or "robust".</param>
/// <param name="Forecasts">The same for every method that could run.</param>
public sealed record MethodScore(string Id, int Forecasts)
{
    public double? RmseMm { get; init; }

    /// <summary>The mean of forecast less reading. Above zero, the method promised more wall than there was.</summary>
    public double? BiasMm { get; init; }

    /// <summary>The continuous ranked probability score; lower is better. For a rate it is the mean absolute error.</summary>
    public double? CrpsMm { get; init; }

    /// <summary>The share of readings that were thinner than forecast.</summary>
    public double? ThinnerThanForecast { get; init; }

    /// <summary>The share of readings inside the 90% band, which includes the reading's own error.</summary>
    public double? Coverage90 { get; init; }

    /// <summary>The share of readings that were thinner than that band. It should be 5%.</summary>
    public double? BelowBand { get; init; }

    public IReadOnlyList<CalibrationPoint> Calibration { get; init; } = [];

    /// <summary>The same for the small probabilities on the thin side, from which inspection dates come.</summary>
    public IReadOnlyList<CalibrationPoint> ThinTail { get; init; } = [];
}

/// <summary>The share of readings that fell below the forecast's quantile of this probability.</summary>
public sealed record CalibrationPoint(double Probability, double Observed);

/// <param name="Model">The one in the settings.</param>
/// <param name="Recommended">It stays the present model unless another is clearly better.</param>
public sealed record CircuitBacktest(
    string Id,
    string Model,
    string Recommended,
    BacktestVerdict Verdict,
    string Reason,
    IReadOnlyList<MethodScore> Methods
)
{
    /// <summary>Where the bands of the circuit's own model failed.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

[JsonConverter(typeof(JsonStringEnumConverter<BacktestVerdict>))]
public enum BacktestVerdict
{
    [JsonStringEnumMemberName("too-few")]
    TooFew,

    [JsonStringEnumMemberName("no-clear-difference")]
    NoClearDifference,

    [JsonStringEnumMemberName("clear")]
    Clear,

    [JsonStringEnumMemberName("not-compared")]
    NotCompared,
}

/// <param name="Forecasts">By method. A model that refused the circuit is absent.</param>
public sealed record BacktestReading(
    string Id,
    string Component,
    string Circuit,
    DateOnly Date,
    double ThicknessMm,
    IReadOnlyDictionary<string, MethodForecast> Forecasts
);

/// <param name="Percentile">The probability, from 0 to 1, that the method gave to a thinner reading. Null for a rate.</param>
public sealed record MethodForecast(double ExpectedMm, double CrpsMm, double? Percentile = null);
