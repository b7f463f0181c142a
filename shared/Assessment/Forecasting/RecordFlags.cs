using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Codes;

namespace RbiPlatform.Assessment.Forecasting;

/// <summary>The flags that come from a wall's records, rather than from its forecast.</summary>
internal static class RecordFlags
{
    public static string AfterRetirement(DateOnly retired) =>
        $"The wall was retired on {retired.Iso()}, but has a later record. Withdraw the retirement, or exclude the record if it is another wall's.";

    public static IEnumerable<(string Flag, string? Note)> Of(ComponentPosterior component)
    {
        var concerns = component.Field?.Concerns ?? [];
        if (concerns.Any(concern => concern.MayBeHole))
        {
            yield return (ComponentFlags.PossibleHole, null);
        }

        if (concerns.Any(concern => concern.Kind == FindingKinds.Crack))
        {
            yield return (ComponentFlags.Crack, null);
        }

        if (component.Field?.ReadAfterRetirement is { } retired)
        {
            yield return (ComponentFlags.ReadAfterRetirement, AfterRetirement(retired));
        }

        if (concerns.Any(concern => concern.InQuarantine))
        {
            yield return (ComponentFlags.InQuarantine, null);
        }

        if (component.Field?.Positions.FirstOrDefault(position => position.Missed) is { } missed)
        {
            yield return (
                ComponentFlags.MissedPosition,
                $"The latest survey missed position '{missed.Name}', which read {missed.LastReading.ThicknessMm:0.0#} mm on {missed.LastReading.Date.Iso()}. Thicker positions do not stand in for it. Read it, or confirm the survey if that position is gone."
            );
        }

        if (component.Field?.LastHot is { TemperatureC: { } temperature } hot)
        {
            yield return (
                ComponentFlags.HotReading,
                $"The {hot.ThicknessMm:0.0#} mm of {hot.Date.Iso()} was read at {temperature:0} °C. Hot steel reads thick, so it counts as {HotMetal.Corrected(hot.ThicknessMm, temperature):0.00} mm unless you say that it was corrected already."
            );
        }

        if (component.Field?.NoAccess is { } attempt)
        {
            yield return (
                ComponentFlags.NoAccess,
                $"The wall could not be reached on {attempt.On.Iso()}, so its due date stands. The reason given: {attempt.NoAccess}"
            );
        }

        if (ScheduleFit.Suggestion(component) is { } suggestion)
        {
            yield return (ComponentFlags.OtherSchedule, suggestion);
        }

        if (component.Details.UnreadColumns is [_, ..] columns)
        {
            yield return (
                ComponentFlags.RegisterError,
                $"The register held a spreadsheet error under {string.Join(" and ", columns)}. The risk may be higher than shown until that is mended."
            );
        }
    }
}
