using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Versions.V1;

/// <summary>Decides which flags a component in service carries.</summary>
internal static class WallFlagsV1
{
    public static IEnumerable<string> Flags(ComponentForecast forecast, CircuitSummary circuit)
    {
        var figures = forecast.Figures;
        if (figures.ThicknessMm is null)
        {
            yield return ComponentFlags.NotAssessed;
        }

        if (figures.LastReading?.ThicknessMm < figures.MinimumMm || figures.ThicknessMm?.Mean < figures.MinimumMm)
        {
            yield return ComponentFlags.BelowMinimum;
        }

        if (figures.Surprises.Any(reading => reading.Surprise == Surprise.Thin))
        {
            yield return ComponentFlags.SurpriseThin;
        }

        if (figures.Surprises.Any(reading => reading.Surprise == Surprise.Thick))
        {
            yield return ComponentFlags.SurpriseThick;
        }

        if (circuit.OffsetSurveys.Any(survey => IsLastReadingOrSurprise(figures, survey.Date)))
        {
            yield return ComponentFlags.SurveyOffset;
        }

        if (forecast is { LastSeen: { } seen, Maximum: { } maximum } && Years.After(seen, maximum.Years) < figures.AsOf)
        {
            yield return ComponentFlags.Stale;
        }
    }

    private static bool IsLastReadingOrSurprise(ComponentAssessment figures, DateOnly date) =>
        date == figures.LastReading?.Date || figures.Surprises.Any(reading => reading.Date == date);
}
