using RbiPlatform.Contracts.Handovers;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Rounds;

namespace RbiPlatform.Assessment.Histories;

/// <summary>A component as it stood on a date. What happened later is left out.</summary>
/// <param name="Walls">Oldest first, and never empty.</param>
internal sealed record ComponentLife(
    ComponentDetails Details,
    IReadOnlyList<WallLife> Walls,
    IReadOnlyList<Reading> Excluded,
    bool Retired,
    InspectionDeferred? Deferral
)
{
    public WallLife Wall => Walls[^1];

    /// <summary>Null if the records hold nothing but thicknesses.</summary>
    public FieldEvidence? Field { get; init; }

    public static ComponentLife On(DateOnly asOf, ComponentHistory history) => On(asOf, history, EvidenceRules.Current);

    public static ComponentLife On(DateOnly asOf, ComponentHistory history, EvidenceRules rules)
    {
        var readings = history
            .Readings.Where(recorded => recorded.Reading.Date <= asOf)
            .Select(recorded =>
                rules.NeedsCooling(recorded.Reading)
                    ? recorded with
                    {
                        Reading = recorded.Reading.OnColdMetal(),
                    }
                    : recorded
            )
            .OrderBy(recorded => recorded.Reading.Date)
            .ThenByDescending(recorded => recorded.Reading.ThicknessMm)
            .ThenBy(recorded => recorded.Reading.SdMm)
            .ThenBy(recorded => recorded.Reading.Id, StringComparer.Ordinal)
            .ToList();
        var counted = readings.FindAll(recorded => recorded.Status != ReadingStatus.Excluded);

        var late = rules.LateRecords(history);
        var walls = new List<WallLife>();
        var installed = history.Details.Installed;
        var nominal = history.Details.NominalMm;
        foreach (var replacement in history.Replacements.Where(r => r.On <= asOf).OrderBy(r => r.On))
        {
            bool IsEarlier(RecordedReading recorded) =>
                recorded.Reading.Date < replacement.On
                || (recorded.Reading.Date == replacement.On && !late.Contains(recorded.Reading.Id));

            var earlier = counted.FindAll(IsEarlier);
            walls.Add(rules.WallOf(installed, nominal, earlier));
            counted.RemoveAll(IsEarlier);
            installed = replacement.On;
            nominal = replacement.NominalMm ?? nominal;
        }

        walls.Add(rules.WallOf(installed, nominal, counted));
        var excluded = readings
            .Where(recorded => recorded.Status == ReadingStatus.Excluded)
            .Select(recorded => recorded.Reading);
        var wall = walls[^1];
        var replaced = walls.Count > 1 ? wall.Installed : null;
        var deferral =
            history.Deferral?.On <= asOf && rules.HoldsDeferral(history, wall, replaced) ? history.Deferral : null;
        var notes = history.Inherited?.Note is { } taken ? [.. wall.Notes, taken] : wall.Notes;
        var field = new FieldEvidence(
            rules.OpenConcerns(asOf, history),
            wall.Positions?.Figures() ?? [],
            LastHot(history, wall, rules)
        )
        {
            Advance =
                history.Advance?.On <= asOf && rules.HoldsAdvance(history, wall, replaced) ? history.Advance : null,
            Replaced = replaced,
            RisingRate = rules.LooksAhead ? RisingRates.Of(wall) : null,
            NoAccess = NoAccess(history, wall, replaced, asOf),
            Notes = notes.Count == 0 ? null : notes,
        };
        if (
            history.Accepted is { } accepted
            && accepted.On <= asOf
            && (!(replaced >= accepted.Area.Measured) || replaced == history.ReplacedWhenAccepted)
        )
        {
            field = field with
            {
                Accepted = accepted,
                AcceptedRow = history.AcceptedRow,
                OperatingPressureMpa = history.AcceptedRow is null
                    ? null
                    : history.Inherited?.Basis.OperatingPressureMpa,
                LongestFlawMm = wall.LongestFlawSince(accepted.Area.Measured),
            };
        }

        var isReadThatDay =
            counted.Any(one => one.Reading.Date == history.Retired && late.Contains(one.Reading.Id))
            || field.Concerns.Any(one => one.Date == history.Retired && Concerns.IsAmong(one, late));
        var isReadSince =
            counted.Any(one => one.Reading.Date > history.Retired)
            || field.Concerns.Any(one => one.Date > history.Retired);
        if ((isReadThatDay || isReadSince) && history.Retired != ComponentHistory.NeverPlanned)
        {
            field = field with { ReadAfterRetirement = history.Retired, IsReadOnRetirementDay = isReadThatDay };
        }

        return new ComponentLife(history.Details, walls, [.. excluded], history.Retired <= asOf, deferral)
        {
            Field = field.IsEmpty() ? null : field,
        };
    }

    /// <summary>The latest attempt to reach the wall, if it failed and the wall has not been read since.</summary>
    private static FieldNoteRecorded? NoAccess(
        ComponentHistory history,
        WallLife wall,
        DateOnly? replaced,
        DateOnly asOf
    )
    {
        var attempt = history
            .FieldNotes.Where(note => note.NoAccess is not null && note.On <= asOf)
            .MaxBy(note => note.On);
        var isPast =
            attempt is null
            || replaced >= attempt.On
            || wall.Readings.Any(recorded => recorded.Reading.Date >= attempt.On);
        return isPast ? null : attempt;
    }

    /// <summary>The wall's latest reading that was corrected for temperature, as it was recorded.</summary>
    private static Reading? LastHot(ComponentHistory history, WallLife wall, EvidenceRules rules)
    {
        var hot = history.Readings.Select(recorded => recorded.Reading).Where(rules.NeedsCooling).ToList();
        if (hot.Count == 0)
        {
            return null;
        }

        var counted = wall.Readings.Select(recorded => recorded.Reading.Id).ToHashSet();
        return hot.Where(reading => counted.Contains(reading.Id))
            .OrderByDescending(reading => reading.Date)
            .ThenBy(reading => reading.Id, StringComparer.Ordinal)
            .FirstOrDefault();
    }
}
