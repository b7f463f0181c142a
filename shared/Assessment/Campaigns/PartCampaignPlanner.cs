using RbiPlatform.Assessment.Hierarchy;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Campaigns;

/// <summary>Limits a campaign to a part of the plant, and gives each of its items a place.</summary>
/// <param name="part">Null for the whole plant.</param>
internal sealed class PartCampaignPlanner(ICampaignPlanner planner, PlantPart? part) : ICampaignPlanner
{
    private readonly Dictionary<string, Dictionary<string, Place?>> placesByCircuit = [];

    public void SetCircuit(CircuitHistory circuit)
    {
        var inPart = circuit.Components.Where(component => part?.Contains(component.Details) != false);
        var places = inPart.ToDictionary(component => component.Details.Id, component => Place.Of(component.Details));
        placesByCircuit[circuit.Id] = places;

        // Like a retired wall, one outside the part is not planned, but still informs its circuit.
        var components = circuit.Components.Select(component =>
            places.ContainsKey(component.Details.Id)
                ? component
                : component with
                {
                    Retired = ComponentHistory.NeverPlanned,
                }
        );
        planner.SetCircuit(circuit with { Components = places.Count == 0 ? [] : [.. components] });
    }

    public PlantCampaign Plan(
        double budget,
        PlantSettings settings,
        Action<double>? progress = null,
        CancellationToken cancel = default
    )
    {
        if (part is not null && placesByCircuit.Values.All(places => places.Count == 0))
        {
            throw PlantParts.Unknown(part);
        }

        var campaign = planner.Plan(budget, settings, progress, cancel);
        return campaign with
        {
            Items =
            [
                .. campaign.Items.Select(item => item with { Place = placesByCircuit[item.Circuit][item.Component] }),
            ],
        };
    }
}
