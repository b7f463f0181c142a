using RbiPlatform.Contracts.Fitness;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Contracts.Rounds;

namespace RbiPlatform.Contracts.Handovers;

/// <summary>What the records say of the present wall, apart from the thicknesses that a model uses.</summary>
/// <param name="Concerns">Those that are open.</param>
/// <param name="Positions">Empty unless the location is read at several.</param>
/// <param name="LastHot">The latest reading that we corrected for temperature, as it was recorded.</param>
internal sealed record FieldEvidence(
    IReadOnlyList<WallConcern> Concerns,
    IReadOnlyList<PositionFigures> Positions,
    Reading? LastHot
)
{
    public InspectionAdvanced? Advance { get; init; }

    /// <summary>The latest attempt to reach the wall, if it failed and the wall has not been read since.</summary>
    public FieldNoteRecorded? NoAccess { get; init; }

    /// <summary>The day of the latest replacement.</summary>
    public DateOnly? Replaced { get; init; }

    /// <summary>The latest acceptance of the present wall, whether or not it still holds.</summary>
    public FitnessAccepted? Accepted { get; init; }

    /// <summary>The register row as it stood when that acceptance was recorded.</summary>
    public ComponentDetails? AcceptedRow { get; init; }

    /// <summary>The equipment list's, while a wall is accepted.</summary>
    public double? OperatingPressureMpa { get; init; }

    /// <summary>Set where the wall has a record from after this day, on which it was retired.</summary>
    public DateOnly? ReadAfterRetirement { get; init; }

    /// <summary>Something that bears the very day of the retirement was recorded after it.</summary>
    public bool IsReadOnRetirementDay { get; init; }

    /// <summary>Of the flaws that were sized on or after the day of the accepted assessment's reading.</summary>
    public double? LongestFlawMm { get; init; }

    /// <summary>Set while only one pig run has listed the feature, and an earlier one did not.</summary>
    public NewFeature? NewFeature { get; init; }

    /// <summary>The day of the latest pig run, if it did not report the feature and nothing was read there since.</summary>
    public DateOnly? NotReportedOn { get; init; }

    /// <summary>Set where the feature's latest run and the one before differ by more than their tools' errors.</summary>
    public RunChange? RunChange { get; init; }

    /// <summary>Set where the wall's own rate has risen from survey to survey, whatever its neighbours do.</summary>
    public RisingRate? RisingRate { get; init; }

    /// <summary>How readings and the register row were changed before any model saw them, in sentences.</summary>
    public IReadOnlyList<string>? Notes { get; init; }

    public bool IsEmpty() =>
        this
            is { Concerns: [], Positions: [], LastHot: null, Advance: null, NoAccess: null }
                and { Replaced: null, Accepted: null, ReadAfterRetirement: null, Notes: null }
                and { NewFeature: null, NotReportedOn: null, RunChange: null, RisingRate: null };
}

/// <summary>A feature that an earlier pig run did not report.</summary>
/// <param name="UnlistedOn">The day of that run.</param>
/// <param name="Threshold">The shallowest depth that it did report, as a share of the wall.</param>
/// <param name="LeastRateMmPerYear">From that depth to the latest survey. It holds unless the run missed the feature.</param>
internal sealed record NewFeature(DateOnly UnlistedOn, double Threshold, LastReading Latest, double LeastRateMmPerYear);

/// <param name="Before">The wall that the earlier run left. If that did not list the feature, its threshold gives it.</param>
internal sealed record RunChange(LastReading Before, bool WasListed, LastReading Latest);

/// <param name="NextMmPerYear">The rate until the next survey, if it rises as it last did.</param>
internal sealed record RisingRate(LastReading Latest, double NextMmPerYear);
