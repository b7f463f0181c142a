using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Forecasting;

/// <summary>A wall's findings follow from its records alone. No model and no later reading closes one.</summary>
internal static class OpenFindings
{
    /// <summary>The concerns, and then one finding for all the readings below the minimum.</summary>
    /// <param name="minimumMm">Null if there is none, or an acceptance holds.</param>
    public static List<WallFinding> Of(ComponentPosterior component, double? minimumMm)
    {
        // Its retirement closed whatever was found before.
        var since = component.Retired ? component.Field?.ReadAfterRetirement ?? DateOnly.MaxValue : DateOnly.MinValue;
        since = component is { Retired: true, Field.IsReadOnRetirementDay: true } ? since.AddDays(-1) : since;
        var readings = component.OfPresentWall().Where(reading => reading.Date > since).ToList();
        var latest = readings.Where(reading => reading.Date == readings[^1].Date).MinBy(reading => reading.ThicknessMm);
        LastReading? RecheckAfter(DateOnly day) =>
            latest?.Date >= day && !(latest.ThicknessMm < minimumMm)
                ? new LastReading(latest.Date, latest.ThicknessMm)
                : null;

        var findings = (component.Field?.Concerns ?? [])
            .Where(concern => concern.Date > since)
            .Select(concern => new WallFinding(
                concern.Kind ?? FindingKinds.Hole,
                concern.Date,
                concern.Text,
                [concern.Id]
            )
            {
                // A thickness says nothing of a crack.
                Recheck = concern.Kind == FindingKinds.Crack ? null : RecheckAfter(concern.Date.AddDays(1)),
            })
            .ToList();
        if (readings.FindAll(reading => reading.ThicknessMm < minimumMm) is [var first, ..] thin)
        {
            var thinnest = thin.MinBy(reading => reading.ThicknessMm)!;
            var others = thin.Count == 1 ? "" : $" It is the thinnest of {thin.Count:N0} readings below the minimum.";
            var text =
                $"The wall read {thinnest.ThicknessMm:0.0#} mm on {thinnest.Date.Iso()}, against a minimum of {minimumMm:0.0#} mm.{others}";
            findings.Add(
                new WallFinding(FindingKinds.BelowMinimum, first.Date, text, thin.ConvertAll(reading => reading.Id))
                {
                    Recheck = RecheckAfter(thin[^1].Date),
                }
            );
        }

        return findings;
    }

    /// <summary>Such as "Crack on 2026-03-01: The remark is …".</summary>
    public static string Sentence(this WallFinding finding) =>
        finding.Kind == FindingKinds.BelowMinimum
            ? $"Open finding: {finding.Text}"
            : $"{FindingKinds.Title(finding.Kind)} on {finding.Date.Iso()}: {finding.Text}";
}
