using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Histories;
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

    public static RefusedException NotOwn() =>
        new("Someone else has recorded or reviewed this reading. Ask an engineer to change it.");

    /// <summary>For an entry that comes again after a person has taken it out.</summary>
    public static RefusedException Overruled(EntryDecision? decision)
    {
        var what = decision is null
            ? "This entry was withdrawn."
            : $"This entry was {decision.Kind} by {decision.Recorded.By}: {decision.Reason.TrimEnd('.')}.";
        return new RefusedException($"{what} If it still holds, make a new entry.");
    }

    /// <summary>A revision that comes again has no effect, so it must say what it said before.</summary>
    public static void CheckRepeat(FieldEntry entry, EntryStanding standing)
    {
        if (
            standing is not { State: EntryStanding.Sent, Decision: null, Entry: { } held }
            || standing.Revision != entry.Revision
        )
        {
            return;
        }

        var isSame =
            (entry.ThicknessMm, entry.Date, entry.TemperatureC, entry.NoAccess, entry.Struck)
                == (held.ThicknessMm, held.Date, held.TemperatureC, held.NoAccess, held.Struck)
            && entry.Note?.Trim() == held.Note?.Trim();
        if (!isSame)
        {
            throw new RefusedException(
                $"Revision {entry.Revision} of this entry is stored with other content. To change it, send a higher revision."
            );
        }
    }

    /// <summary>An entry without a reading has no quarantine to wait in.</summary>
    public static void CheckRemark(
        FieldEntry entry,
        EntryTrail trail,
        ComponentHistory? component,
        DateOnly today,
        string by
    )
    {
        if (trail.Stored is not null || trail.Stays.Count > 0)
        {
            throw new RefusedException("This entry is a reading. Give its thickness, also to strike it out.");
        }

        if (entry is not { Flaw: null, SdMm: null, Method: null })
        {
            throw new RefusedException("A flaw, a method and an error belong to a reading. Give its thickness too.");
        }

        if (trail.Note is { } note && note.Recorded.By != by)
        {
            throw new RefusedException("Someone else has recorded this note. Give yours an id of its own.");
        }

        if (entry.Struck)
        {
            throw new RefusedException("Only a reading can be struck out. Ask an engineer to withdraw a note.");
        }

        if (component is null)
        {
            throw PlantHistory.NoSuchComponent(entry.Component);
        }

        // A device in another time zone may be a day ahead.
        Require.Past("The entry's date", entry.Date, 1900, today.AddDays(1));
        var possible = ReadingColumns.Temperature.Bounds!;
        Require.Within("The temperature", entry.TemperatureC, possible.Least, possible.Most);
        Require.Text(
            "A thickness, a note, a photo or a reason for no access",
            entry.NoAccess ?? entry.Photo ?? entry.Note
        );
    }

    /// <summary>
    /// The facts that bring a stored reading to what the entry now says. None if it says that already.
    /// </summary>
    /// <param name="isOwn">Nobody else has recorded or reviewed the reading.</param>
    /// <exception cref="RefusedException">The reading is not this inspector's to change.</exception>
    public static List<ComponentFact> Revise(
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
        var isExcluded = status == ReadingStatus.Excluded;
        if (entry.Struck ? isExcluded : revised == stored && !(isExcluded && isOwn))
        {
            return [];
        }

        if (!isOwn)
        {
            throw NotOwn();
        }

        if (stored.Date.AddDays(DaysToSendCorrection) < today)
        {
            throw new RefusedException(
                $"The reading is more than {DaysToSendCorrection} days old. Ask an engineer to change it."
            );
        }

        if (entry.Struck)
        {
            return [new ReadingExcluded(entry.Id, "The inspector struck it out on the round, as a slip.", stamp)];
        }

        CheckRevised(revised, details, today);
        var changes = new List<ComponentFact>();
        if (revised != stored)
        {
            changes.Add(new ReadingCorrected(revised, "The inspector corrected it on the round.", stamp));
        }

        if (isExcluded)
        {
            changes.Add(new ReadingReinstated(entry.Id, "The inspector entered it again on the round.", stamp));
        }

        return changes;
    }

    /// <summary>A very thin value is taken, and is a finding: refusing it would leave the thicker one standing.</summary>
    private static void CheckRevised(Reading revised, ComponentDetails details, DateOnly today)
    {
        if (ReadingRules.Check(revised, details, today) is { } problem)
        {
            throw new RefusedException($"{problem}");
        }

        var mm = revised.ThicknessMm;
        if (!ReadingRules.IsTooThin(mm, details) && ReadingRules.CheckUnit(mm, details) is { } doubt)
        {
            throw new RefusedException($"{doubt} Correct it again. If it is true, enter it as a new reading.");
        }
    }
}
