using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Reporting.Hierarchy;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Equipment;

/// <summary>The equipment list, and the risk of equipment.</summary>
internal sealed class EquipmentFeature : IFeature
{
    private const int PageSize = 1_000;

    public void AddServices(IServiceCollection services) => services.AddSingleton<EquipmentQueries>();

    public void MapRoutes(IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Equipment");
        routes
            .MapGet("/risk", RiskAsync)
            .Produces<PlantRisk>()
            .WithSummary(
                "Equipment in rank order, with totals and data gaps, as json, csv or xlsx. Only json comes in pages"
            );
        routes
            .MapGet(
                "/equipment/{id}/risk",
                (
                    string id,
                    string? site,
                    string? processUnit,
                    EquipmentQueries queries,
                    CancellationToken cancellation
                ) => queries.GetAsync(StructureFeature.PartOf(id, site, processUnit), cancellation)
            )
            .WithSummary("Its leaks a year, its consequence with the working, and its risk");
        routes
            .MapGet("/equipment/{id}/records", RecordsAsync)
            .WithSummary("What has been recorded of it, newest first");
        routes
            .MapGet("/equipment-list", ListAsync)
            .Produces<EquipmentRows>()
            .WithSummary("The equipment list, as json, csv or xlsx. A sheet can be edited and imported again");
        routes
            .MapGet("/tables", async (HistoryReader history, CancellationToken cancellation) =>
                new TableList(
                    (await history.SettingsAsync(HistoryReader.Now, cancellation)).Tables.Describe(history.Model)
                )
            )
            .WithSummary("The tables of the methods, and whether the settings replace them");
        routes.MapGet("/tables/{name}", TableAsync).WithSummary("One of them as it is in force, as json, csv or xlsx");
    }

    private static async Task<IResult> RiskAsync(
        string? site,
        string? processUnit,
        string? format,
        EquipmentQueries queries,
        HistoryReader history,
        CancellationToken cancellation,
        int offset = 0,
        int limit = PageSize
    )
    {
        Require.Within("offset", offset, 0, int.MaxValue);
        Require.Within("limit", limit, 1, PageSize);
        var risk = await queries.RiskAsync(PlantPart.Of(site, processUnit, null, null), cancellation);
        var tables = (await history.SettingsAsync(HistoryReader.Now, cancellation)).Tables.Describe(history.Model);
        var page = risk with { Equipment = [.. risk.Equipment.Skip(offset).Take(limit)], Tables = tables };
        return SheetResults.Of(
            format,
            $"risk-{risk.AsOf.Iso()}",
            page,
            () => EquipmentExports.Ranking(risk.Equipment),
            output => EquipmentExports.WriteWorkbook(output, risk)
        );
    }

    private static async Task<EquipmentRecords> RecordsAsync(
        string id,
        HistoryReader history,
        CancellationToken cancellation
    ) =>
        (await history.EquipmentAsync(HistoryReader.Now, cancellation)).List.HistoryOf(id) is { } recorded
            ? new EquipmentRecords(EquipmentWording.Records(recorded))
            : throw EquipmentRules.NotListed(id);

    private static async Task<IResult> ListAsync(
        string? site,
        string? processUnit,
        string? format,
        HistoryReader history,
        CancellationToken cancellation
    )
    {
        var position = await history.PositionAsync(cancellation);
        var part = PlantPart.Of(site, processUnit, null, null);
        var list = (await history.EquipmentAsync(position, cancellation)).List;
        var rows = new EquipmentRows(position, [.. list.Rows.Where(row => part.Holds(EquipmentColumns.PlaceOf(row)))]);
        return SheetResults.Of(format, "equipment-list", rows, () => EquipmentExports.List(rows));
    }

    private static async Task<IResult> TableAsync(
        string name,
        string? format,
        HistoryReader history,
        CancellationToken cancellation
    )
    {
        var cells = (await history.SettingsAsync(HistoryReader.Now, cancellation)).Tables.CellsOf(
            MethodTables.Named(name)
        );
        return SheetResults.Of(format, cells.Name, cells.ToJson(), () => EquipmentExports.Table(cells));
    }
}

internal sealed record TableList(IReadOnlyList<TableUsed> Tables);
