using RbiPlatform.Assessment.Histories.PigRuns;

namespace RbiPlatform.Assessment.Histories;

/// <summary>One wall of a component: the first, or a replacement.</summary>
/// <param name="Readings">Those that are not excluded, by date and then from thick to thin, whatever order they came in.</param>
internal sealed record WallLife(DateOnly? Installed, double? NominalMm, IReadOnlyList<RecordedReading> Readings)
{
    /// <summary>Set where this is no new wall, but stands in for another model's belief about the wall before it.</summary>
    public StandIn? StandIn { get; init; }

    /// <summary>Null unless a reading names its positions.</summary>
    public PositionHistory? Positions { get; init; }

    /// <summary>The readings that do not count, because they missed a place that is known to be thinner.</summary>
    public IReadOnlyList<PartialReading> SetAside { get; init; } = [];

    /// <summary>Null unless it is a feature that a pig run lists.</summary>
    public FeatureRuns? Runs { get; init; }

    /// <summary>How its readings were changed or set aside, in sentences.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public double? LongestFlawSince(DateOnly? day) =>
        Readings.Where(recorded => !(recorded.Reading.Date < day)).Max(recorded => recorded.Reading.Flaw?.LengthMm);

    /// <param name="readings">Those that are not excluded. Any that missed a thinner position are set aside.</param>
    public static WallLife Of(DateOnly? installed, double? nominalMm, List<RecordedReading> readings)
    {
        if (!readings.Exists(recorded => recorded.Reading.Positions is not null))
        {
            return new WallLife(installed, nominalMm, readings);
        }

        var positions = new PositionHistory(readings);
        return new WallLife(installed, nominalMm, positions.Counted)
        {
            Positions = positions,
            SetAside = positions.Partial,
        };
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
