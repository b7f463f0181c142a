using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Rounds;
using RbiPlatform.Intake.Readings;

namespace RbiPlatform.Ingestion.Rounds;

/// <summary>The findings of a round's entry that no stored reading would show.</summary>
internal static class EntryFindings
{
    /// <summary>Only an engineer closes a finding. So one that an inspector's change would lift stays, as a concern.</summary>
    public static IEnumerable<WallConcern> Lifted(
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
        if (stored.Status == ReadingStatus.Excluded)
        {
            yield break;
        }

        var change = now is null
            ? "struck the reading out"
            : $"changed the reading, which is now {now.ThicknessMm:0.0#} mm on {now.Date:O}";
        WallConcern Concern(string name, string was) =>
            new(name, component.Details.Id, old.Date, $"{was}, and {revision.Recorded.By} {change}.");

        var id = $"{entry.Id}/before-{entry.Revision}";
        if (isRemarkGone)
        {
            yield return Concern(id, $"The remark was “{old.Note}”").Of(remarked!);
        }

        if (isThinGone)
        {
            yield return Concern(isRemarkGone ? $"{id}-thin" : id, $"The wall was entered as {old.ThicknessMm:0.0#} mm")
                .Of(FindingKinds.BelowMinimum);
        }
    }

    /// <summary>What a refused entry reports beyond what the platform holds of it. Null if that is no finding.</summary>
    public static WallConcern? InRefused(FieldEntry entry, FieldEntry? held, ComponentHistory component, DateOnly today)
    {
        WallConcern Concern(string kind, string was) =>
            new WallConcern(
                $"{entry.Id}/refused-{entry.Revision}-{kind}",
                entry.Component,
                today,
                $"{was}, in an entry that could not be stored."
            ).Of(kind);

        if (Remarks.FindingIn(entry.Note) is { } remarked && remarked != Remarks.FindingIn(held?.Note))
        {
            return Concern(remarked, $"The remark was “{entry.Note}”");
        }

        if (entry.Struck || entry.ThinnestMm(entry.ThicknessMm) is not (>= 0 and var mm) || mm == held?.ThicknessMm)
        {
            return null;
        }

        var reading = new Reading(entry.Id, entry.Component, entry.Date, mm, entry);
        return mm == 0 || IsBelowMinimum(reading, component)
            ? Concern(FindingKinds.BelowMinimum, $"The wall was entered as {mm:0.0#} mm")
            : null;
    }

    private static bool IsBelowMinimum(Reading reading, ComponentHistory component)
    {
        var details = PipeColumns.Complete(component.Details);
        var replaced = component.Replacements.Where(one => one.NominalMm is not null).MaxBy(one => one.On);
        var nominalMm = replaced?.NominalMm ?? details.NominalMm;
        return reading.ColdMm() < WallLimits.MinimumOrNull(details, nominalMm, PlantSettings.Default.Plant);
    }
}
