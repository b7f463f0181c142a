using System.Text.Json;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Contracts.Handovers;

/// <summary>What Updating hands to Forecasting: what a circuit's history says about each of its walls.</summary>
/// <param name="Settings">Those in force for the circuit, with every default filled in, in the form of a settings file.</param>
internal sealed record PosteriorHandover(
    DateOnly AsOf,
    JsonElement Settings,
    CircuitSummary Summary,
    IReadOnlyList<ComponentPosteriorHandover> Components
)
{
    /// <summary>Until this day the same history gives the same posterior.</summary>
    public DateOnly? HoldsUntil { get; init; }
}

/// <param name="Belief">Null if nothing can be said of the wall. The notes then say why.</param>
/// <param name="Readings">Every reading up to the as-of date, by date.</param>
internal sealed record ComponentPosteriorHandover(
    ComponentDetails Details,
    BeliefHandover? Belief,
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
    public WallOperation? Operation { get; init; }

    /// <summary>True where the bands of its circuit have failed on the circuit's own readings.</summary>
    public bool? BandsFail { get; init; }
}
