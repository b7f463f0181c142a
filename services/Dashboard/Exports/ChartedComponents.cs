using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Dashboard.Exports;

internal static class ChartedComponents
{
    /// <summary>The items that get charts: the first that have a forecast.</summary>
    public static IEnumerable<PlanItem> Of(PlanDocument plan) =>
        plan.Items.Where(item => item.ThicknessMm is not null).Take(PlanDocument.MostCharted);

    /// <param name="plant">At least the circuits of those items, as they stood for the plan.</param>
    public static PlanDocument WithCharts(
        this PlanDocument plan,
        ModelVersion model,
        PlantHistory plant,
        DateOnly? horizon = null
    )
    {
        var circuits = Of(plan)
            .Select(item => item.Circuit)
            .Distinct()
            .ToDictionary(id => id, id => model.UpdateOrReport(plant.Circuit(id), plan.AsOf));
        var charted = new List<(ComponentAssessment, ComponentOutlook)>();
        foreach (var item in Of(plan))
        {
            var circuit = circuits[item.Circuit];
            if (circuit.Components.FirstOrDefault(component => component.Details.Id == item.Component) is { } posterior)
            {
                var forecast = model.Forecast(circuit with { Components = [posterior] }, horizon);
                var figures = model.Schedule(forecast).Components[0];
                charted.Add((figures, model.Outlook(posterior, circuit.Settings, figures)));
            }
        }

        return plan with
        {
            Charted = charted,
        };
    }
}
