using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Rounds;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Readings;

namespace RbiPlatform.Ingestion.Rounds;

/// <summary>The findings of a round's entry that no stored reading would show.</summary>
internal static class EntryFindings
{
    /// <summary>Only an engineer closes a finding. So one that an inspector's change would lift stays, as a concern.</summary>
    public static WallConcern? Lifted(
        FieldEntry entry,
        RecordedReading stored,
        ComponentFact revision,
        ComponentHistory component
    )
    {
        var (old, now) = (stored.Reading, (revision as ReadingCorrected)?.Reading);
        var remarked = Remarks.FindingIn(old.Note);

        // An earlier date could give the finding to a wall that has been replaced.
        var isMovedBack = component.Replacements.Any(one =>
            now?.Date < old.Date && now.Date <= one.On && one.On <= old.Date
        );
        var isRemarkGone = remarked is not null && (Remarks.FindingIn(now?.Note) != remarked || isMovedBack);
        var isThinGone =
            IsBelowMinimum(old, component) && (now is null || !IsBelowMinimum(now, component) || isMovedBack);
        if (stored.Status == ReadingStatus.Excluded || !(isRemarkGone || isThinGone))
        {
            return null;
        }

        var was = isRemarkGone ? $"The remark was “{old.Note}”" : $"The wall was entered as {old.ThicknessMm:0.0#} mm";
        var change = now is null
            ? "struck the reading out"
            : $"changed the reading, which is now {now.ThicknessMm:0.0#} mm on {now.Date:O}";
        var text = $"{was}, and {revision.Recorded.By} {change}.";
        return new WallConcern($"{entry.Id}/before-{entry.Revision}", component.Details.Id, old.Date, text).Of(
            isRemarkGone ? remarked! : FindingKinds.BelowMinimum
        );
    }

    /// <summary>What a refused entry reports beyond what the platform holds of it. Null if that is no finding.</summary>
    public static WallConcern? InRefused(FieldEntry entry, FieldEntry? held, ComponentHistory component, DateOnly today)
    {
        var remarked = Remarks.FindingIn(entry.Note);
        var mm = entry.Struck ? null : entry.ThinnestMm(entry.ThicknessMm);
        var isThin =
            mm is >= 0 and var thinnest
            && thinnest != held?.ThicknessMm
            && (
                thinnest == 0
                || IsBelowMinimum(
                    new Reading(entry.Id, entry.Component, entry.Date, thinnest, new ReadingDraft(entry)),
                    component
                )
            );
        var (kind, was) = (remarked, isThin) switch
        {
            ({ } said, _) when said != Remarks.FindingIn(held?.Note) => (said, $"The remark was “{entry.Note}”"),
            (_, true) => (FindingKinds.BelowMinimum, $"The wall was entered as {mm:0.0#} mm"),
            _ => (null, null),
        };
        var id = $"{entry.Id}/refused-{entry.Revision}-{kind}";
        return kind is null
            ? null
            : new WallConcern(id, entry.Component, today, $"{was}, in an entry that could not be stored.").Of(kind);
    }

    private static bool IsBelowMinimum(Reading reading, ComponentHistory component)
    {
        var details = PipeColumns.Complete(component.Details);
        var replaced = component.Replacements.Where(one => one.NominalMm is not null).MaxBy(one => one.On);
        var nominalMm = replaced?.NominalMm ?? details.NominalMm;
        return reading.ColdMm() < WallLimits.MinimumOrNull(details, nominalMm, PlantSettings.Default.Plant);
    }
}
