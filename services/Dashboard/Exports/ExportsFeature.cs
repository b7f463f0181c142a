using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;
using RbiPlatform.Reporting.Actions;
using RbiPlatform.Reporting.Equipment;
using RbiPlatform.Reporting.LivePlan;
using RbiPlatform.Reporting.OnDemand;
using RbiPlatform.Reporting.Replay;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Dashboard.Exports;

/// <summary>Plans as files. File names hold only a plan's id and date, never a user's text.</summary>
internal sealed class ExportsFeature : IFeature
{
    public void MapRoutes(IEndpointRouteBuilder api) =>
        api.MapGet("/plans/{id}/export", ExportAsync)
            .WithTags("Plans")
            .WithSummary(
                "A plan, or \"live\", as html, csv, xlsx or ics, in mm or in. It takes a part of the plant and sort=equipment, and the live plan all the filters of /components"
            );

    private static async Task<IResult> ExportAsync(
        string id,
        string format,
        string? unit,
        [AsParameters] ComponentFilter filter,
        PlanReader plans,
        LivePlanQueries live,
        ActionQueries actions,
        EquipmentQueries equipment,
        HistoryReader history,
        ModelCatalog models,
        TimeProvider clock,
        Computation computation
    )
    {
        var cancellation = computation.Cancellation;
        var kind = ExportFormat.All.FirstOrDefault(known => known.Name == format)
            ?? throw new RefusedException(
                $"'{format}' is not a format. Give one of: {string.Join(", ", ExportFormat.All.Select(known => known.Name))}."
            );
        var units = Units.Named(unit);
        var stored = id == Replayer.Live ? null : await plans.PlanAsync(id, cancellation);
        var model = stored is null ? models.Newest : models.Get(stored.Basis.ModelVersion);
        var position = stored?.Basis.Position ?? HistoryReader.Now;
        var settings = await history.For(model).SettingsAsync(position, cancellation);
        units.Currency = settings.Plant.Currency;
        var part = filter.Part();
        var items = stored is null
            ? PlanContents.Items(model, await live.ListWithDeferredAsync(filter, cancellation), null)
            : await plans.ItemsAsync(id, cancellation);
        items = [.. items.Where(item => part?.Contains(item.Place, item.Circuit) != false)];
        var title = (stored?.Title ?? "Live inspection plan") + (part is null ? "" : $": {part.Describe()}");
        var plan = new PlanDocument(title, stored?.Basis.AsOf ?? clock.Today(), items, settings.Plant.Risk, units)
        {
            Stored = stored,
            Equipment = await EquipmentAsync(stored, part, plans, equipment, cancellation),
            Tasks = await TasksAsync(stored, part, plans, actions, equipment, cancellation),
        };
        plan = filter.Sort == "equipment" ? plan.Grouped() : plan;
        if (kind == ExportFormat.Html)
        {
            var circuits = ChartedComponents.Of(plan).Select(item => item.Circuit);
            plan = await computation.StepAsync(async () =>
                plan.WithCharts(model, await history.For(model).PlantAsync(circuits, position, cancellation))
            );
        }

        var file = new MemoryStream();
        kind.Write(file, plan);
        file.Position = 0;
        return Results.File(file, kind.MediaType, $"{stored?.Id ?? "plan"}-{plan.AsOf.Iso()}.{kind.Name}");
    }

    /// <summary>
    /// The live plan has the actions and the tasks that are open now. A stored plan that is cut down to a part keeps all its
    /// tasks.
    /// </summary>
    private static async Task<List<PlanTask>> TasksAsync(
        Plan? stored,
        PlantPart? part,
        PlanReader plans,
        ActionQueries actions,
        EquipmentQueries live,
        CancellationToken cancellation
    ) =>
        stored is null
            ?
            [
                .. (await actions.ListAsync(new ActionFilter(OnlyOpen: true).Within(part), cancellation)).Select(
                    PlanTasks.Of
                ),
                .. PlanTasks.Of(
                    PlanContents.InPart((await live.RiskAsync(part, cancellation)).Equipment, part, []),
                    null
                ),
            ]
            : await plans.TasksAsync(stored.Id, cancellation);

    /// <summary>None for one circuit, since equipment belongs to none.</summary>
    private static async Task<List<EquipmentStanding>> EquipmentAsync(
        Plan? stored,
        PlantPart? part,
        PlanReader plans,
        EquipmentQueries live,
        CancellationToken cancellation
    ) =>
        stored is null
            ? PlanContents
                .InPart((await live.RiskAsync(part, cancellation)).Equipment, part, [])
                .ConvertAll(EquipmentStanding.Of)
            : (await plans.EquipmentAsync(stored.Id, cancellation)).FindAll(piece =>
                part?.Circuit is null && part.Holds(piece.Place)
            );
}
