using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake;

namespace RbiPlatform.Ingestion.FieldReadings;

internal static class ReadingDrafts
{
    /// <summary>A missing field takes a value that the rules refuse. A missing id comes from the content.</summary>
    public static Reading ToReading(this ReadingDraft draft, DerivedIds ids)
    {
        var reading = new Reading(
            draft.Id ?? "",
            draft.Component ?? "",
            draft.Date ?? default,
            draft.ThicknessMm ?? draft.Positions?.Values.DefaultIfEmpty().Min() ?? 0
        )
        {
            SdMm = draft.SdMm,
            Method = draft.Method,
            Inspector = draft.Inspector,
            Note = draft.Note,
            Positions = draft.Positions,
            TemperatureC = draft.TemperatureC,
            TemperatureCorrected = draft.TemperatureCorrected,
            Flaw = draft.Flaw,
        };
        if (draft.Id is not null)
        {
            return reading;
        }

        var hasValidComponent = TextRules.CheckName(reading.Component, "") is null;
        var idSource = hasValidComponent ? reading : reading with { Component = "" };
        return reading with { Id = ids.Next(idSource) };
    }
}
