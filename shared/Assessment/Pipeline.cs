using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Assessment.Updating.DlmModel;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Handovers;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment;

/// <summary>
/// A plan is a pure function of recorded history, settings, a date and a model version. The services run a version's
/// three stages one each; the offline commands and replay run them in a row.
/// </summary>
internal static class Pipeline
{
    /// <param name="horizon">By default, the settings' <c>horizonYears</c> after the as-of date.</param>
    public static CircuitAssessment Assess(
        this ModelVersion model,
        CircuitHistory circuit,
        DateOnly asOf,
        DateOnly? horizon = null
    )
    {
        var posterior = model.Update(circuit, asOf, horizon);
        return model.Schedule(model.Forecast(posterior, horizon));
    }

    public static PlantAssessment Assess(
        this ModelVersion model,
        PlantHistory plant,
        DateOnly asOf,
        DateOnly? horizon = null
    )
    {
        var circuits = InParallel.Map(plant.Circuits(), circuit => model.Assess(circuit, asOf, horizon));
        return model.Combine(asOf, circuits);
    }

    /// <summary>Every piece that the list or these walls name, in the order of the ranking.</summary>
    /// <param name="only">Null for all. Otherwise the walls need only be those of these ids.</param>
    public static List<EquipmentAssessment> AssessEquipment(
        this ModelVersion model,
        PlantEquipment plant,
        IEnumerable<ComponentAssessment> walls,
        DateOnly asOf,
        DateOnly? horizon = null,
        IEnumerable<string>? only = null
    ) => model.AssessEquipment(plant, walls.Select(EquipmentWall.Of).OfType<EquipmentWall>(), asOf, horizon, only);

    public static List<EquipmentAssessment> AssessEquipment(
        this ModelVersion model,
        PlantEquipment plant,
        IEnumerable<EquipmentWall> walls,
        DateOnly asOf,
        DateOnly? horizon = null,
        IEnumerable<string>? only = null
    )
    {
        var wallsOf = walls.ToLookup(wall => wall.Place.Equipment!);
        var ids = only ?? plant.List.Rows.Select(row => row.Id).Union(wallsOf.Select(piece => piece.Key));
        var pieces = InParallel.Map([.. ids], id => model.AssessEquipment(id, plant, wallsOf[id], asOf, horizon));
        return EquipmentRanking.Rank(pieces.SelectMany(named => named));
    }

    /// <summary>As the services do it: a circuit that the model refuses is reported as failed, and holds up no other.</summary>
    public static CircuitAssessment AssessOrReport(this ModelVersion model, CircuitHistory circuit, DateOnly asOf)
    {
        var posterior = model.UpdateOrReport(circuit, asOf);
        return model.Schedule(model.Forecast(posterior));
    }

    /// <summary>What a wall's records say by themselves: its findings and safeguards, without any forecast.</summary>
    public static ComponentAssessment AssessRecords(
        this ModelVersion model,
        ComponentHistory component,
        PlantEquipment plant,
        DateOnly asOf
    )
    {
        var alone = model.Complete(new PlantHistory(plant, [component]).Circuit(component.Details.Circuit));
        return model.Schedule(model.Forecast(model.Failed(alone, asOf, "No forecast was asked for."))).Components[0];
    }

    public static CircuitPosterior UpdateOrReport(this ModelVersion model, CircuitHistory circuit, DateOnly asOf)
    {
        try
        {
            return model.Update(circuit, asOf);
        }
        catch (RefusedException refusal)
        {
            return model.Failed(circuit, asOf, refusal.Message);
        }
    }

    /// <exception cref="RefusedException">The circuit's settings or readings cannot form a valid model.</exception>
    public static DlmFit FitCorrelated(this ModelVersion model, CircuitHistory circuit, DateOnly asOf) =>
        Updater.NamingCircuit(circuit, () => model.FitCorrelated(new CircuitEvidence(model.Complete(circuit), asOf)));

    /// <summary>A forecast that says of every component that it failed, so that a failure never looks like low risk.</summary>
    public static CircuitForecast FailedForecast(this ModelVersion model, CircuitPosterior circuit, string cause)
    {
        var components = circuit.Components.Select(component => component with { Belief = null, Notes = [cause] });
        return model.Forecast(
            circuit with
            {
                Summary = circuit.Summary with { Failure = cause },
                Components = [.. components],
            }
        );
    }

    public static PlantAssessment Combine(
        this ModelVersion model,
        DateOnly asOf,
        IReadOnlyList<CircuitAssessment> circuits
    )
    {
        var ranked = model.Rank(circuits.SelectMany(circuit => circuit.Components));
        return new PlantAssessment(asOf, [.. ranked], [.. circuits.Select(circuit => circuit.Summary)]);
    }
}
