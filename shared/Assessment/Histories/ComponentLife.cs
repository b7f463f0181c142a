using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Histories;

/// <summary>One wall of a component: the first, or a replacement.</summary>
/// <param name="Readings">Those that are not excluded, by date and then from thick to thin, whatever order they came in.</param>
internal sealed record WallLife(DateOnly? Installed, double? NominalMm, IReadOnlyList<RecordedReading> Readings)
{
    /// <summary>Set where this is no new wall, but stands in for another model's belief about the wall before it.</summary>
    public StandIn? StandIn { get; init; }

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

    public static ComponentLife On(DateOnly asOf, ComponentHistory history)
    {
        var readings = history
            .Readings.Where(recorded => recorded.Reading.Date <= asOf)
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
            walls.Add(
                new WallLife(installed, nominal, counted.FindAll(recorded => recorded.Reading.Date <= replacement.On))
            );
            counted.RemoveRange(0, walls[^1].Readings.Count);
            installed = replacement.On;
            nominal = replacement.NominalMm ?? nominal;
        }

        walls.Add(new WallLife(installed, nominal, counted));
        var excluded = readings
            .Where(recorded => recorded.Status == ReadingStatus.Excluded)
            .Select(recorded => recorded.Reading);
        var deferral = DeferralInForce(history.Deferral, walls[^1], asOf);
        return new ComponentLife(history.Details, walls, [.. excluded], history.Retired <= asOf, deferral);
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
