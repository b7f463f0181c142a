using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Rounds;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Readings;

namespace RbiPlatform.Ingestion.Rounds;

/// <summary>What a device's entry must satisfy, and what an inspector may do to a reading that is stored.</summary>
internal static class FieldEntryRules
{
    /// <summary>
    /// The round lets a reading be changed only on its own day, but the device may stay offline for longer.
    /// </summary>
    private const int DaysToSendCorrection = 7;

    /// <summary>A bad reading passes here, because it goes to quarantine and is not refused.</summary>
    /// <exception cref="RefusedException">It cannot be stored in any form.</exception>
    public static void CheckForm(FieldEntry entry)
    {
        Require.Name("The component", entry.Component);
        Require.Name("The entry's id", entry.Id);
        Require.Within("The revision", entry.Revision, 0, int.MaxValue);
        Require.OptionalText("The note", entry.Note);
        Require.OptionalText("The reason for no access", entry.NoAccess);
        Require.OptionalText("The inspector", entry.Inspector);
        Require.OptionalText("The photo's id", entry.Photo);
    }

    /// <summary>An entry without a reading has no quarantine to wait in.</summary>
    public static void CheckRemark(FieldEntry entry, ComponentHistory? component, DateOnly today)
    {
        if (component is null)
        {
            throw PlantHistory.NoSuchComponent(entry.Component);
        }

        // A device in another time zone may be a day ahead.
        Require.Past("The entry's date", entry.Date, 1900, today.AddDays(1));
        Require.Text(
            "A thickness, a note, a photo or a reason for no access",
            entry.NoAccess ?? entry.Photo ?? entry.Note
        );
    }

    /// <summary>
    /// The fact that brings a stored reading to what the entry now says. Null if it says that already.
    /// </summary>
    /// <param name="isOwn">Nobody else has recorded or reviewed the reading.</param>
    /// <exception cref="RefusedException">The reading is not this inspector's to change.</exception>
    public static ComponentFact? Revise(
        FieldEntry entry,
        RecordedReading recorded,
        ComponentDetails details,
        bool isOwn,
        DateOnly today,
        Stamp stamp
    )
    {
        var (stored, status) = recorded;
        var revised = stored.RevisedBy(entry);
        if (entry.Struck ? status == ReadingStatus.Excluded : revised == stored)
        {
            return null;
        }

        if (!isOwn)
        {
            throw new RefusedException(
                "Someone else has recorded or reviewed this reading. Ask an engineer to change it."
            );
        }

        if (stored.Date.AddDays(DaysToSendCorrection) < today)
        {
            throw new RefusedException(
                $"The reading is more than {DaysToSendCorrection} days old. Ask an engineer to change it."
            );
        }

        if (entry.Struck)
        {
            return new ReadingExcluded(entry.Id, "The inspector struck it out on the round, as a slip.", stamp);
        }

        var problem = ReadingRules.Check(revised, details, today)?.ToString();
        if (problem is null && ReadingRules.CheckUnit(revised.ThicknessMm, details) is { } doubt)
        {
            problem = $"{doubt} Correct it again. If it is true, enter it as a new reading.";
        }

        return problem is null
            ? new ReadingCorrected(revised, "The inspector corrected it on the round.", stamp)
            : throw new RefusedException(problem);
    }

    /// <summary>Only an engineer closes a finding. So one that an inspector's change would lift stays, as a concern.</summary>
    public static WallConcern? LiftedFinding(
        FieldEntry entry,
        RecordedReading stored,
        ComponentFact revision,
        ComponentHistory component
    )
    {
        var details = PipeColumns.Complete(component.Details);
        var nominalMm = component.Replacements.Where(one => one.NominalMm is not null).MaxBy(one => one.On)?.NominalMm
            ?? details.NominalMm;
        var minimumMm = WallLimits.MinimumOrNull(details, nominalMm, PlantSettings.Default.Plant);
        string? FindingIn(Reading reading) => reading.ColdMm() < minimumMm ? FindingKinds.BelowMinimum : null;

        var (old, now) = (stored.Reading, (revision as ReadingCorrected)?.Reading);
        var remarked = Remarks.FindingIn(old.Note);
        var isRemarkGone = remarked is not null && Remarks.FindingIn(now?.Note) != remarked;
        var isThinGone = FindingIn(old) is not null && (now is null || FindingIn(now) is null);
        if (stored.Status == ReadingStatus.Excluded || !(isRemarkGone || isThinGone))
        {
            return null;
        }

        var was = isRemarkGone ? $"The remark was “{old.Note}”" : $"The wall was entered as {old.ThicknessMm:0.0#} mm";
        var change = now is null
            ? "struck the reading out"
            : $"changed the reading, which is now {now.ThicknessMm:0.0#} mm";
        var text = $"{was}, and {revision.Recorded.By} {change}.";
        return new WallConcern($"{entry.Id}/before-{entry.Revision}", details.Id, old.Date, text).Of(
            isRemarkGone ? remarked! : FindingKinds.BelowMinimum
        );
    }
}
