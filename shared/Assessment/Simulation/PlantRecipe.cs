namespace RbiPlatform.Assessment.Simulation;

/// <summary>
/// How a simulated plant corrodes and is read. On purpose it does not follow the product's model: rates are log-normal and
/// drift, every survey has its own bias, readings are rounded, and walls start off nominal.
/// </summary>
/// <param name="Today">No reading is later than this.</param>
internal sealed record PlantRecipe(int Seed, int Circuits, int ComponentsPerCircuit, DateOnly Today)
{
    public int Surveys { get; init; } = 6;

    public double YearsBetweenSurveys { get; init; } = 3.5;

    /// <summary>The chance that a survey reads a given component.</summary>
    public double Coverage { get; init; } = 0.9;

    public double MedianRateMmPerYear { get; init; } = 0.1;

    /// <summary>The standard deviation of the log rate between the components of a circuit.</summary>
    public double RateSpread { get; init; } = 0.5;

    /// <summary>The standard deviation of a year's step in the log rate.</summary>
    public double RateDrift { get; init; } = 0.08;

    public double ReadingSdMm { get; init; } = 0.15;

    public double SurveyBiasSdMm { get; init; } = 0.08;

    public double RoundingMm { get; init; } = 0.1;

    /// <summary>The standard deviation of the starting wall, as a share of the nominal one.</summary>
    public double StartSpread { get; init; } = 0.03;
}
