using RbiPlatform.Assessment;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Reporting;

namespace RbiPlatform.Dashboard.Surprises;

internal static class SurpriseText
{
    public static string Sentence(ScoredReading reading, Units units) =>
        $"{units.Wall(reading.ThicknessMm)} {units.Length} on {reading.Date.Iso()}, where {units.Forecast(reading.ExpectedMm)} {units.Length} was expected.";

    public static string Sentence(SurpriseDetected alert, Units units) =>
        alert.Concern is { } concern ? units.Words(concern.Sentence) : Sentence(alert.Reading, units);

    public static string Link(SurpriseDetected alert) =>
        alert.Concern is null
            ? Links.Investigation(alert.Component, alert.Reading.Id)
            : Links.Component(alert.Component);

    /// <summary>The tail as a natural frequency.</summary>
    public static string Odds(double? tail) =>
        tail switch
        {
            null => Format.Missing,
            < 1e-6 => "under 1 in 1,000,000",
            _ => $"1 in {Format.TwoDigits(1 / tail.Value):N0}",
        };

    public static string Offset(OffsetSurvey survey, Units units)
    {
        var offset =
            $"{units.Wall(Math.Abs(survey.OffsetMm))} {units.Length} {(survey.OffsetMm < 0 ? "thin" : "thick")}";
        var effect =
            survey.OffsetMm < 0
                ? "It is believed for each wall until that wall is read again, and is then corrected."
                : "The forecasts correct for it.";
        return $"The survey of {survey.Date.Iso()} reads {offset} throughout its {survey.Readings} readings. Check the gauge's calibration, or whether the whole circuit changed. {effect}";
    }

    /// <summary>What recording an explanation's verdict would do.</summary>
    public static string Verdict(ComponentChange verdict) =>
        verdict.Kind switch
        {
            ChangeKind.Exclude => "Exclude the reading",
            ChangeKind.Replace => "Record the replacement",
            _ => "Confirm the reading",
        };
}
