using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Rounds;

namespace RbiPlatform.Intake.Readings;

/// <summary>Between a reading, its draft and a round's entry. None of them names a detail that it only passes on.</summary>
internal static class ReadingConversions
{
    /// <summary>The details that an earlier release may have stored a reading without, though its file had them.</summary>
    private static readonly ReadingField[] SinceFirstRelease =
    [
        .. ReadingColumns.Details.Except([
            ReadingColumns.Sd,
            ReadingColumns.Method,
            ReadingColumns.Inspector,
            ReadingColumns.Note,
        ]),
    ];

    /// <summary>A missing field takes a value that the rules refuse. A missing id comes from the content.</summary>
    public static Reading ToReading(this ReadingDraft draft, DerivedIds ids)
    {
        var thicknessMm = draft.ThicknessMm ?? draft.Positions?.Values.DefaultIfEmpty().Min() ?? 0;
        var reading = new Reading(draft.Id ?? "", draft.Component ?? "", draft.Date ?? default, thicknessMm, draft);
        if (draft.Id is not null)
        {
            return reading;
        }

        var hasValidComponent = TextRules.CheckName(reading.Component, "") is null;
        var idSource = hasValidComponent ? reading : reading with { Component = "" };
        return reading with { Id = ids.Next(idSource) };
    }

    /// <summary>The draft that was sent, with the fields that a person gave to mend it.</summary>
    public static ReadingDraft MendedBy(this ReadingDraft sent, ReadingDraft mended) =>
        ReadingColumns.Details.Fill<ReadingDetails, ReadingDraft>(mended, sent) with
        {
            Id = mended.Id ?? sent.Id,
            Component = mended.Component ?? sent.Component,
            Date = mended.Date ?? sent.Date,
            ThicknessMm = mended.ThicknessMm ?? sent.ThicknessMm,
            Flaw = mended.Flaw ?? sent.Flaw,

            // The positions are in doubt too, once the thickness has been mended.
            Positions = mended.Positions ?? (mended.ThicknessMm is null ? sent.Positions : null),
        };

    /// <summary>The least of a thickness, the positions beside it, and the wall under its flaw.</summary>
    public static double? ThinnestMm(this ReadingDetails details, double? thicknessMm) =>
        new[]
        {
            thicknessMm,
            details.Positions?.Values.Min(mm => (double?)mm),
            details.Flaw is { } flaw ? Math.Max(0, flaw.LeftMm) : null,
        }.Min();

    /// <summary>Whether a reading still says of the same wall all the bad news that was sent.</summary>
    /// <param name="concern">What that news raised. An earlier day could give it to a wall that has been replaced.</param>
    public static bool IsKeptBy(this ReadingDraft sent, Reading? stored, WallConcern concern) =>
        stored is not null
        && stored.Component == concern.Component
        && stored.Date >= concern.Date
        && !(stored.ThinnestMm(stored.ThicknessMm) > sent.ThinnestMm(sent.ThicknessMm))
        && (Remarks.FindingIn(sent.Note) is null || stored.Note == sent.Note);

    /// <param name="by">Who sent the entry.</param>
    public static ReadingDraft ToDraft(this FieldEntry entry, string by) =>
        new(entry) { Inspector = entry.Inspector ?? by };

    /// <summary>The entry that would have brought this reading.</summary>
    public static FieldEntry ToEntry(this Reading reading) =>
        ReadingColumns.Details.Fill<ReadingDetails, FieldEntry>(
            new FieldEntry(reading.Id, reading.Component, reading.Date)
            {
                ThicknessMm = reading.ThicknessMm,
                Positions = reading.Positions,
                Flaw = reading.Flaw,
            },
            reading
        );

    /// <summary>A stored reading as its entry now has it. What a round does not ask for stays, unless it is given.</summary>
    public static Reading RevisedBy(this Reading stored, FieldEntry entry)
    {
        var details = new ReadingDraft(entry)
        {
            Inspector = entry.Inspector ?? stored.Inspector,
            SdMm = entry.SdMm ?? stored.SdMm,
            Method = entry.Method ?? stored.Method,
            Flaw = entry.Flaw ?? stored.Flaw,
        };
        return new Reading(stored.Id, stored.Component, entry.Date, entry.ThicknessMm ?? 0, details);
    }

    /// <summary>The change with the details that a person has edited, as far as a correction can hold them.</summary>
    public static ComponentChange WithEdits(this ComponentChange change, ReadingDetails stored, ReadingDetails edited)
    {
        foreach (var field in ReadingColumns.Details.Where(field => !Equals(field.Get(stored), field.Get(edited))))
        {
            change = field.Correction?.Set(change, field.Get(edited)) ?? change;
        }

        return change;
    }

    /// <summary>
    /// Whether a file's reading is the stored one. An earlier release did not keep every detail, and may have counted
    /// fewer positions in its note.
    /// </summary>
    public static bool IsStoredAs(this Reading reading, Reading stored)
    {
        var asKept = reading with
        {
            Positions = stored.Positions is null ? null : reading.Positions,
            TemperatureCorrected = stored.TemperatureCorrected,
            Note = reading.Positions is null ? reading.Note : stored.Note,
        };
        return asKept == SinceFirstRelease.Fill<ReadingDetails, Reading>(stored, asKept);
    }
}
