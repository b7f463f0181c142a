using System.Text.Json.Serialization;

namespace RbiPlatform.Contracts.Results;

/// <summary>Whether a correlated circuit's readings behave as its model says they should.</summary>
/// <param name="Multivariate">The forecast errors with their correlation taken out, squared and summed.</param>
/// <param name="Differencing">The same for second differences of each wall's readings, which test drift and reading error alone.</param>
public sealed record CircuitDiagnostics(
    ForecastErrors Standardised,
    SumOfSquares Multivariate,
    SumOfSquares Differencing,
    SensitivityTable Sensitivity
);

/// <summary>Each reading's error against the forecast from earlier days, in standard deviations.</summary>
/// <param name="Histogram">Counts in bins of half a standard deviation, from −4 to 4. The outer two take the tails.</param>
public sealed record ForecastErrors(
    int Count,
    double Mean,
    double Sd,
    IReadOnlyList<int> Histogram,
    ModelFit Fit,
    string Verdict
);

public sealed record SumOfSquares(double Observed, int Expected, ModelFit Fit, string Verdict);

/// <param name="Rows">The first is the model as given. A large circuit is represented by a sample of its locations.</param>
public sealed record SensitivityTable(IReadOnlyList<SensitivityCase> Rows, string Verdict);

/// <param name="Multivariate">Observed over expected, so 1 is right.</param>
/// <param name="Differencing">Likewise. Null if no wall has been read three times.</param>
/// <param name="LogLikelihoodGain">Above zero where the change fits the readings better.</param>
/// <param name="ForecastSdRatio">The factor by which the change widens the bands at the horizon.</param>
public sealed record SensitivityCase(
    string Change,
    double Multivariate,
    double? Differencing,
    double LogLikelihoodGain,
    double ForecastSdRatio,
    ModelFit Fit
);

[JsonConverter(typeof(JsonStringEnumConverter<ModelFit>))]
public enum ModelFit
{
    [JsonStringEnumMemberName("too-few-readings")]
    TooFewReadings,

    [JsonStringEnumMemberName("good")]
    Good,

    /// <summary>The bands are too narrow.</summary>
    [JsonStringEnumMemberName("overconfident")]
    Overconfident,

    /// <summary>The bands are wider than they need be.</summary>
    [JsonStringEnumMemberName("cautious")]
    Cautious,
}
