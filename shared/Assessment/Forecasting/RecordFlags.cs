using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Handovers;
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

        if (component.Field?.NewFeature is { } feature)
        {
            yield return (ComponentFlags.NewFeature, NewFeatureNote(feature));
        }

        if (component.Field?.RunChange is { } change)
        {
            yield return (ComponentFlags.RunsDisagree, RunChangeNote(change));
        }

        if (component.Field?.NotReportedOn is { } run)
        {
            yield return (
                ComponentFlags.NotReported,
                $"The run of {run.Iso()} does not report this feature. That does not show that it is gone or repaired, so it stays, and is forecast from its last reading. Record a replacement if it was repaired."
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

    private static string RunChangeNote(RunChange change)
    {
        var (before, latest) = (change.Before, change.Latest);
        var then = change.WasListed ? $"left {before.ThicknessMm:0.0#} mm" : "did not report it";
        var meaning =
            latest.ThicknessMm < before.ThicknessMm
                ? "It may be growing much faster than the forecast says, so the half-life rule binds."
                : "A pit does not heal, so the match or one of the depths may be wrong, and the deep pit may still be there.";
        return $"The run of {before.Date.Iso()} {then}, and that of {latest.Date.Iso()} leaves {latest.ThicknessMm:0.0#} mm. That is beyond the tools' errors. {meaning}";
    }

    private static string NewFeatureNote(NewFeature feature)
    {
        var cause =
            $"The run of {feature.UnlistedOn.Iso()} did not report this feature. The shallowest that it did report, {100 * feature.Threshold:0.#}% of the wall, is taken as its threshold.";
        return feature.LeastRateMmPerYear > 0
            ? $"{cause} Unless that run missed it, it has lost at least {feature.LeastRateMmPerYear:0.0##} mm a year since."
            : $"{cause} This one is no deeper, so it may have been there all along.";
    }
}
