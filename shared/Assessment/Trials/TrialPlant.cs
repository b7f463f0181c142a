namespace RbiPlatform.Assessment.Trials;

/// <summary>A kind of simulated plant. Each but the first two breaks one assumption of the model badly.</summary>
internal sealed record TrialPlant(string Id, string Description)
{
    public static IReadOnlyList<TrialPlant> All { get; } =
    [
        new TrialPlant("steady", "Rates wander by 4% a year, and a survey's bias is 0.05 mm."),
        new TrialPlant("slow", "As the steady plant, at a third of its rates.") { MedianRateMmPerYear = 0.05 },
        new TrialPlant("drifting", "Rates wander by 12% a year.") { RateDrift = 0.12 },
        new TrialPlant("process-change", "Every rate in a circuit triples, unannounced, between years 8 and 22.")
        {
            ChangeFactor = 3,
        },
        new TrialPlant("pitting", "A third of the walls grow a pit, which a reading misses three times in ten.")
        {
            PittedShare = 1 / 3.0,
        },
        new TrialPlant("biased-surveys", "A survey's bias is 0.3 mm, twice the error of a reading.")
        {
            SurveyBiasSdMm = 0.3,
        },
        new TrialPlant("unrecorded-replacements", "Each year 2% of the walls are replaced, and nobody records it.")
        {
            UnrecordedPerYear = 0.02,
        },
    ];

    public double MedianRateMmPerYear { get; init; } = 0.15;

    /// <summary>The standard deviation of a year's step in the log rate.</summary>
    public double RateDrift { get; init; } = 0.04;

    public double SurveyBiasSdMm { get; init; } = 0.05;

    public double ChangeFactor { get; init; } = 1;

    public double PittedShare { get; init; }

    public double UnrecordedPerYear { get; init; }
}
