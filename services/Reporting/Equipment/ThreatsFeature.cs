using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.Assessment;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Reporting.Drawings;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Equipment;

/// <summary>Screening, inspections and the due list.</summary>
internal sealed class ThreatsFeature : IFeature
{
    private const int PageSize = 1_000;

    public void AddServices(IServiceCollection services) =>
        services.AddSingleton<ThreatQueries>().AddSingleton<DueQueries>();

    public void MapRoutes(IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Equipment");
        routes
            .MapGet("/screening", ScreeningAsync)
            .Produces<ScreeningQuestions>()
            .WithSummary(
                "The open questions, as json, or as a csv or xlsx sheet to fill in and import as the equipment list"
            );
        routes
            .MapGet("/inspections", InspectionsAsync)
            .Produces<InspectionList>()
            .WithSummary("The inspections and the work on record, with what each earns, as json, csv or xlsx");
        routes
            .MapGet("/due", DueAsync)
            .Produces<DueList>()
            .WithSummary(
                "Walls' readings and equipment's tasks by date, as json, csv or xlsx. Only json comes in pages"
            );
        routes
            .MapPost("/attachments", ImageRoutes.AttachAsync)
            .RequireRoleOf<RecordInspections>()
            .WithSummary("Store a PDF or an image, sent as the body. An inspection names it by the id in the answer");
    }

    private static async Task<IResult> ScreeningAsync(
        string? site,
        string? processUnit,
        string? loop,
        string? format,
        ThreatQueries queries,
        CancellationToken cancellation
    )
    {
        var (open, list) = await queries.ScreeningAsync(
            PlantPart.Of(site, processUnit, null, null),
            loop,
            cancellation
        );
        return SheetResults.Of(format, "screening", open, () => ThreatExports.Screening(open, list));
    }

    private static async Task<IResult> InspectionsAsync(
        string? site,
        string? processUnit,
        string? equipment,
        string? format,
        ThreatQueries queries,
        CancellationToken cancellation
    )
    {
        var found = await queries.InspectionsAsync(PlantPart.Of(site, processUnit, equipment, null), cancellation);
        return SheetResults.Of(format, "inspections", new InspectionList(found), () =>
            ThreatExports.Inspections(found)
        );
    }

    private static async Task<IResult> DueAsync(
        string? site,
        string? processUnit,
        string? equipment,
        DateOnly? dueFrom,
        DateOnly? dueBy,
        bool? deferred,
        string? format,
        DueQueries queries,
        CancellationToken cancellation,
        int offset = 0,
        int limit = PageSize
    )
    {
        Require.Within("offset", offset, 0, DueQueries.MostItems);
        Require.Within("limit", limit, 1, PageSize);
        var isPaged = format is null or "json";
        var due = await queries.ListAsync(
            new DueFilter(PlantPart.Of(site, processUnit, equipment, null), dueFrom, dueBy, deferred == true),
            isPaged ? offset : 0,
            isPaged ? limit : DueQueries.MostItems,
            cancellation
        );
        return !isPaged && due.Total > due.Items.Count
            ? throw new RefusedException(
                $"A sheet holds at most {DueQueries.MostItems:N0} items. Give dueBy, or a part of the plant."
            )
            : SheetResults.Of(format, $"due-{due.AsOf.Iso()}", due, () => ThreatExports.Due(due.Items));
    }
}
