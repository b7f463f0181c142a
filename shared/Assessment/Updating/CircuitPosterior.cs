using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Handovers;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Updating;

/// <summary>The result of the first stage: what a circuit's history says about each of its walls.</summary>
internal sealed record CircuitPosterior(
    DateOnly AsOf,
    CircuitSettings Settings,
    CircuitSummary Summary,
    IReadOnlyList<ComponentPosterior> Components
) : ICircuitResult<CircuitPosterior>
{
    /// <summary>
    /// Until this day the same history gives the same posterior. Null if that is known only of the as-of date.
    /// </summary>
    public DateOnly? HoldsUntil { get; init; }

    int ICircuitResult<CircuitPosterior>.Walls => Components.Count;

    public static CircuitPosterior Merge(IReadOnlyList<CircuitPosterior> oldestFirst) =>
        oldestFirst[^1] with
        {
            Components = CircuitResults.Latest(oldestFirst.SelectMany(result => result.Components), wall =>
                wall.Details.Id
            ),
        };
}

/// <param name="Belief">Null if nothing can be said of the wall. The notes then say why.</param>
/// <param name="Readings">Every reading up to the as-of date, by date.</param>
internal sealed record ComponentPosterior(
    ComponentDetails Details,
    WallBelief? Belief,
    IReadOnlyList<ScoredReading> Readings,
    IReadOnlyList<string> Notes
)
{
    /// <summary>When the present wall went in.</summary>
    public DateOnly? Installed { get; init; }

    /// <summary>Of the present wall.</summary>
    public double? NominalMm { get; init; }

    public bool Retired { get; init; }

    public InspectionDeferred? Deferral { get; init; }

    public Explanations? Explanations { get; init; }

    public FieldEvidence? Field { get; init; }

    /// <summary>Null unless an excursion or an applied change bears on it.</summary>
    public WallOperation? Operation { get; init; }

    /// <summary>Whether the bands of its circuit have failed on the circuit's own readings.</summary>
    public bool BandsFail { get; init; }

    /// <summary>The readings that speak for the present wall, whether the model uses them or holds them out.</summary>
    public IEnumerable<ScoredReading> Standing() =>
        Readings.Where(reading => reading is { Use: ReadingUse.Used or ReadingUse.Held, MissedPosition: null });

    /// <summary>All of the present wall that no engineer has excluded, those that are set aside too.</summary>
    public IEnumerable<ScoredReading> OfPresentWall() =>
        Readings.Where(reading => reading.Use is ReadingUse.Used or ReadingUse.Held);

    /// <summary>Those of the present wall that await review.</summary>
    public IEnumerable<ScoredReading> OpenSurprises() =>
        Readings.Where(reading =>
            reading is { Surprise: not null, Confirmed: false, Suspect: false, Use: ReadingUse.Used or ReadingUse.Held }
        );
}
