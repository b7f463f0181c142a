using RbiPlatform.Contracts.Handovers;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Histories;

/// <summary>One wall of a component: the first, or a replacement.</summary>
/// <param name="Readings">Those that are not excluded, by date and then from thick to thin, whatever order they came in.</param>
internal sealed record WallLife(DateOnly? Installed, double? NominalMm, IReadOnlyList<RecordedReading> Readings)
{
    /// <summary>Set where this is no new wall, but stands in for another model's belief about the wall before it.</summary>
    public StandIn? StandIn { get; init; }

    /// <summary>Null unless a reading names its positions.</summary>
    public PositionHistory? Positions { get; init; }

    /// <param name="readings">Those that are not excluded. Any that missed a thinner position are set aside.</param>
    public static WallLife Of(DateOnly? installed, double? nominalMm, List<RecordedReading> readings)
    {
        if (!readings.Exists(recorded => recorded.Reading.Positions is not null))
        {
            return new WallLife(installed, nominalMm, readings);
        }

        var positions = new PositionHistory(readings);
        return new WallLife(installed, nominalMm, positions.Counted) { Positions = positions };
    }

    /// <summary>Whether the wall's start is known. If not, its first reading is the baseline.</summary>
    public bool HasStart =>
        Installed is { } installed
        && NominalMm is not null
        && (Readings.Count == 0 || Readings[0].Reading.Date >= installed);

    /// <summary>The day from which its age counts: its installation, or else its first reading.</summary>
    public DateOnly Origin =>
        HasStart ? Installed.GetValueOrDefault() : Readings.Select(recorded => recorded.Reading.Date).FirstOrDefault();
}

/// <param name="RateRise">How much faster it corrodes than its circuit would have it, in mm a year.</param>
internal sealed record StandIn(double WallVariance, double RateRise, double RateVariance);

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

    public static ComponentLife On(DateOnly asOf, ComponentHistory history)
    {
        var readings = history
            .Readings.Where(recorded => recorded.Reading.Date <= asOf)
            .Select(HotReadings.Cooled)
            .OrderBy(recorded => recorded.Reading.Date)
            .ThenByDescending(recorded => recorded.Reading.ThicknessMm)
            .ThenBy(recorded => recorded.Reading.SdMm)
            .ThenBy(recorded => recorded.Reading.Id, StringComparer.Ordinal)
            .ToList();
        var counted = readings.FindAll(recorded => recorded.Status != ReadingStatus.Excluded);

        var walls = new List<WallLife>();
        var installed = history.Details.Installed;
        var nominal = history.Details.NominalMm;
        foreach (var replacement in history.Replacements.Where(r => r.On <= asOf).OrderBy(r => r.On))
        {
            var earlier = counted.FindAll(recorded => recorded.Reading.Date <= replacement.On);
            walls.Add(WallLife.Of(installed, nominal, earlier));
            counted.RemoveRange(0, earlier.Count);
            installed = replacement.On;
            nominal = replacement.NominalMm ?? nominal;
        }

        walls.Add(WallLife.Of(installed, nominal, counted));
        var excluded = readings
            .Where(recorded => recorded.Status == ReadingStatus.Excluded)
            .Select(recorded => recorded.Reading);
        var deferral = DeferralInForce(history.Deferral, walls[^1], asOf);
        return new ComponentLife(history.Details, walls, [.. excluded], history.Retired <= asOf, deferral)
        {
            Field = FieldEvidenceOf(history, walls[^1], asOf),
        };
    }

    private static FieldEvidence? FieldEvidenceOf(ComponentHistory history, WallLife wall, DateOnly asOf)
    {
        var concerns = history.Concerns.Count == 0 ? [] : Concerns.OpenOn(asOf, history);
        var positions = wall.Positions?.Figures() ?? [];
        var lastHot = LastHot(history, wall);
        var advance = AdvanceInForce(history.Advance, wall, asOf);
        var replaced = history
            .Replacements.Where(replacement => replacement.On <= asOf)
            .Max(replacement => (DateOnly?)replacement.On);
        var accepted =
            history.Accepted is { } latest && latest.On <= asOf && !(replaced >= latest.Area.Measured) ? latest : null;
        var noAccess = history
            .FieldNotes.Where(note => note.NoAccess is not null && note.On <= asOf)
            .MaxBy(note => note.On);
        if (
            noAccess is not null
            && (replaced >= noAccess.On || wall.Readings.Any(recorded => recorded.Reading.Date >= noAccess.On))
        )
        {
            noAccess = null;
        }

        if (
            concerns.Count + positions.Count == 0
            && (lastHot, advance, replaced, accepted, noAccess) is (null, null, null, null, null)
        )
        {
            return null;
        }

        return new FieldEvidence(concerns, positions, lastHot)
        {
            Advance = advance,
            Replaced = replaced,
            Accepted = accepted,
            NoAccess = noAccess,
        };
    }

    /// <summary>The wall's latest reading that was corrected for temperature, as it was recorded.</summary>
    private static Reading? LastHot(ComponentHistory history, WallLife wall)
    {
        var hot = history.Readings.Select(recorded => recorded.Reading).Where(HotReadings.NeedsCorrection).ToList();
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

    private static InspectionAdvanced? AdvanceInForce(InspectionAdvanced? advance, WallLife wall, DateOnly asOf)
    {
        if (advance is null || advance.On > asOf || wall.Installed >= advance.On)
        {
            return null;
        }

        return wall.Readings.Count(recorded => recorded.Reading.Date >= advance.On) > advance.ReadingsThatDay
            ? null
            : advance;
    }

    /// <summary>A deferral ends once the wall is read or replaced.</summary>
    private static InspectionDeferred? DeferralInForce(InspectionDeferred? deferral, WallLife wall, DateOnly asOf)
    {
        if (deferral is null || deferral.On > asOf)
        {
            return null;
        }

        var readSince = wall.Readings.Any(recorded => recorded.Reading.Date >= deferral.On);
        var replacedSince = wall.Installed >= deferral.On;
        return readSince || replacedSince ? null : deferral;
    }
}
