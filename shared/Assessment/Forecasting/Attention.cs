using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Forecasting;

/// <summary>Decides which flags a component in service carries.</summary>
internal static class Attention
{
    public static IEnumerable<string> Flags(ComponentForecast forecast, CircuitSummary circuit)
    {
        var figures = forecast.Figures;
        (string Flag, bool Raised)[] checks =
        [
            (ComponentFlags.NotAssessed, figures.ThicknessMm is null),
            (
                ComponentFlags.BelowMinimum,
                figures.LastReading?.ThicknessMm < figures.MinimumMm || figures.ThicknessMm?.Mean < figures.MinimumMm
            ),
            (ComponentFlags.SurpriseThin, figures.Surprises.Any(reading => reading.Surprise == Surprise.Thin)),
            (ComponentFlags.SurpriseThick, figures.Surprises.Any(reading => reading.Surprise == Surprise.Thick)),
            (
                ComponentFlags.SurveyOffset,
                circuit.OffsetSurveys.Any(survey =>
                    survey.Date == figures.LastReading?.Date
                    || figures.Surprises.Any(reading => reading.Date == survey.Date)
                )
            ),
            (
                ComponentFlags.Stale,
                forecast is { LastSeen: { } seen, Maximum: { } maximum }
                    && Years.After(seen, maximum.Years) < figures.AsOf
            ),
        ];
        return checks.Where(check => check.Raised).Select(check => check.Flag);
    }
}
