using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Reporting.Equipment;
using RbiPlatform.Reporting.OnDemand;
using RbiPlatform.Reporting.Webhooks;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Operating;

/// <summary>Operating windows, excursions, and changes of operation.</summary>
internal sealed class ProcessFeature : IFeature
{
    public void AddServices(IServiceCollection services) =>
        services.AddSingleton<ProcessQueries>().AddSingleton<IWebhookOutbox, ProcessOutbox>();

    public void MapRoutes(IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Process");
        routes
            .MapGet("/process", ReportAsync)
            .Produces<ProcessReport>()
            .WithSummary("The windows, where their tags stand, and the excursions. As csv or xlsx, the excursions");
        routes
            .MapGet("/windows", WindowsAsync)
            .Produces<WindowsEdit>()
            .WithSummary(
                "The operating windows, as json to edit and post, or as a csv or xlsx sheet to edit and import"
            );
        routes
            .MapGet("/windows/{id}/days", (string id, ProcessQueries queries, CancellationToken cancellation) =>
                queries.SeriesAsync(id, cancellation)
            )
            .WithSummary("The least and the greatest value of a window's tag on each day");
        routes
            .MapGet("/process/records", async (string tag, ProcessQueries queries, CancellationToken cancellation) =>
                new EquipmentRecords(await queries.RecordsAsync(tag, cancellation))
            )
            .WithSummary("What has been decided of a tag. Each record can be withdrawn like one of equipment");
        routes
            .MapGet("/operating-changes", (ProcessQueries queries, CancellationToken cancellation) =>
                queries.ChangesAsync(cancellation)
            )
            .WithSummary("The changes of operation, with their histories");
        routes
            .MapGet(
                "/operating-changes/{reference}",
                (string reference, ProcessQueries queries, CancellationToken cancellation) =>
                    queries.ChangeAsync(reference, cancellation)
            )
            .WithSummary("One change, with the version that a decision on it needs");
        routes
            .MapGet(
                "/operating-changes/{reference}/impact",
                async (string reference, ProcessQueries queries, Computation computation) =>
                    await queries.ImpactAsync(
                        (await queries.ChangeAsync(reference, computation.Cancellation)).Change,
                        computation
                    )
            )
            .WithSummary("The equipment and the walls without a change and with it");
    }

    private static async Task<IResult> ReportAsync(
        string? site,
        string? processUnit,
        string? equipment,
        string? circuit,
        string? format,
        ProcessQueries queries,
        CancellationToken cancellation
    )
    {
        var report = await queries.ReportAsync(PlantPart.Of(site, processUnit, equipment, circuit), cancellation);
        return SheetResults.Of(format, "excursions", report, () => ProcessExports.Excursions(report));
    }

    private static async Task<IResult> WindowsAsync(
        string? format,
        ProcessQueries queries,
        CancellationToken cancellation
    )
    {
        var report = await queries.ReportAsync(null, cancellation);
        var windows = new WindowsEdit([.. report.Windows.Select(standing => standing.Window)])
        {
            Since = report.Position,
        };
        return SheetResults.Of(format, "windows", windows, () => ProcessExports.Windows(report));
    }
}
