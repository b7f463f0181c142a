using RbiPlatform.Assessment;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Reporting.Dashboard;

namespace RbiPlatform.Reporting.Surprises;

internal static class SurpriseText
{
    public static string Sentence(ScoredReading reading, Units units) =>
        $"{units.Wall(reading.ThicknessMm)} {units.Length} on {reading.Date.Iso()}, where {units.Forecast(reading.ExpectedMm)} {units.Length} was expected.";

    /// <summary>The tail as a natural frequency.</summary>
    public static string Odds(double? tail) =>
        tail switch
        {
            null => Format.Missing,
            < 1e-6 => "under 1 in 1,000,000",
            _ => $"1 in {Format.TwoDigits(1 / tail.Value):N0}",
        };
}
