using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Designs;

namespace RbiPlatform.Assessment.Campaigns;

/// <summary>
/// Decides what to inspect in which shutdown, across the plant. It keeps each circuit's part, so that after a new
/// reading only that circuit has to be given again.
/// </summary>
internal interface ICampaignPlanner
{
    /// <summary>Adds a circuit, or replaces the one with its id.</summary>
    void SetCircuit(CircuitHistory circuit);

    /// <param name="progress">Told the share of the work that is done.</param>
    PlantCampaign Plan(
        double budget,
        PlantSettings settings,
        Action<double>? progress = null,
        CancellationToken cancel = default
    );
}

internal static class CampaignPlanning
{
    /// <summary>A whole plant's campaign in one go: a pure function of history, a date and the terms.</summary>
    /// <param name="progress">Told the share of the work that is done.</param>
    public static PlantCampaign PlanCampaign(
        this ModelVersion model,
        PlantHistory plant,
        DateOnly asOf,
        PlantCampaignTerms terms,
        Action<double>? progress = null,
        CancellationToken cancel = default
    )
    {
        var planner = model.CampaignPlanner(CampaignCalendar.Of(terms, plant.Settings, asOf));
        var circuits = plant.Circuits();
        foreach (var (index, circuit) in circuits.Index())
        {
            cancel.ThrowIfCancellationRequested();
            planner.SetCircuit(circuit);
            progress?.Invoke(0.5 * (index + 1) / circuits.Count);
        }

        return planner.Plan(terms.Budget, plant.Settings, share => progress?.Invoke(0.5 + (0.5 * share)), cancel);
    }
}
