using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Plans;

namespace RbiPlatform.Reporting.Exports;

internal static class ChartedComponents
{
    /// <summary>The items that get charts: the first that have a forecast.</summary>
    public static IEnumerable<PlanItem> Of(PlanDocument plan) =>
        plan.Items.Where(item => item.ThicknessMm is not null).Take(PlanDocument.MostCharted);

    /// <param name="plant">At least the circuits of those items, as they stood for the plan.</param>
    public static PlanDocument WithCharts(this PlanDocument plan, PlantHistory plant, DateOnly? horizon = null)
    {
        var circuits = Of(plan)
            .Select(item => item.Circuit)
            .Distinct()
            .ToDictionary(id => id, id => Updater.UpdateOrReport(plant.Circuit(id), plan.AsOf));
        return plan with
        {
            Charted =
            [
                .. Of(plan)
                    .SelectMany(
                        item =>
                            circuits[item.Circuit]
                                .Components.Where(posterior => posterior.Details.Id == item.Component),
                        (item, posterior) =>
                        {
                            var alone = circuits[item.Circuit] with { Components = [posterior] };
                            var figures = Scheduler.Schedule(Forecaster.Forecast(alone, horizon)).Components[0];
                            return (figures, Outlooks.Of(posterior, alone.Settings, figures));
                        }
                    ),
            ],
        };
    }
}
