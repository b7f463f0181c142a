using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment;

/// <summary>
/// A plan is a pure function of recorded history, settings and a date. The services run these three stages one each;
/// the offline commands and replay run them in a row.
/// </summary>
internal static class Pipeline
{
    /// <summary>Stored with every result. Raise it with any change that alters a figure or a date.</summary>
    public const int ModelVersion = 1;

    /// <param name="horizon">By default, the settings' <c>horizonYears</c> after the as-of date.</param>
    public static CircuitAssessment Assess(CircuitHistory circuit, DateOnly asOf, DateOnly? horizon = null) =>
        Scheduler.Schedule(Forecaster.Forecast(Updater.Update(circuit, asOf, horizon), horizon));

    /// <summary>As the services do it: a circuit that the model refuses is reported as failed, and holds up no other.</summary>
    public static CircuitAssessment AssessOrReport(CircuitHistory circuit, DateOnly asOf) =>
        Scheduler.Schedule(Forecaster.Forecast(Updater.UpdateOrReport(circuit, asOf)));

    public static PlantAssessment Assess(PlantHistory plant, DateOnly asOf, DateOnly? horizon = null) =>
        Combine(asOf, InParallel.Map(plant.Circuits(), circuit => Assess(circuit, asOf, horizon)));

    public static PlantAssessment Combine(DateOnly asOf, IReadOnlyList<CircuitAssessment> circuits) =>
        new PlantAssessment(
            asOf,
            [.. Ranking.Rank(circuits.SelectMany(circuit => circuit.Components))],
            [.. circuits.Select(circuit => circuit.Summary)]
        );
}
