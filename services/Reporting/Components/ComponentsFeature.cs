using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts.Results;
using RbiPlatform.History;
using RbiPlatform.Reporting.LivePlan;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Components;

/// <summary>One component: its figures, curves, readings and history.</summary>
internal sealed class ComponentsFeature : IFeature
{
    public void AddServices(IServiceCollection services) => services.AddSingleton<ComponentQueries>();

    public void MapRoutes(IEndpointRouteBuilder api)
    {
        var component = api.MapGroup("/components/{id}").WithTags("Components");
        component
            .MapGet("", (string id, ComponentQueries queries, CancellationToken cancellation) =>
                queries.FiguresAsync(id, cancellation)
            )
            .WithSummary(
                "A component's figures and next inspection, as 'rbi assess' gives them. Write a slash in an id as %2F"
            );
        component
            .MapGet("/outlook", async (string id, ComponentQueries queries, CancellationToken cancellation) =>
                await queries.OutlookAsync(await queries.FiguresAsync(id, cancellation), cancellation)
            )
            .WithSummary("Its scored readings, forecast curve, prior and posterior rate, and cost curve");
        component.MapGet("/readings", ReadingsAsync).WithSummary("Its readings, in pages of 1,000");
        component
            .MapGet("/register", async (string id, HistoryReader history, CancellationToken cancellation) =>
                (await FindAsync(id, history, cancellation)).Details
            )
            .WithSummary("Its row of the register");
        component
            .MapGet("/history", async (string id, HistoryReader history, CancellationToken cancellation) =>
                new FactList(await RecordedFact.OfAsync(id, history, cancellation))
            )
            .WithSummary("Every fact that was recorded about it, oldest first");
    }

    private static async Task<ReadingPage> ReadingsAsync(
        string id,
        HistoryReader history,
        CancellationToken cancellation,
        int page = 1
    )
    {
        const int size = LivePlanFeature.PageSize;
        Require.Within("page", page, 1, 1_000_000);
        var all = (await FindAsync(id, history, cancellation)).Readings;
        var shown = all.OrderBy(r => r.Reading.Date)
            .ThenBy(r => r.Reading.Id, StringComparer.Ordinal)
            .Skip((page - 1) * size)
            .Take(size)
            .ToList();
        return new ReadingPage(
            shown.ConvertAll(r => r.Reading),
            [.. shown.Where(r => r.Status == ReadingStatus.Excluded).Select(r => r.Reading.Id)],
            all.Count,
            page * size < all.Count ? $"/api/v1/components/{Uri.EscapeDataString(id)}/readings?page={page + 1}" : null
        );
    }

    private static async Task<ComponentHistory> FindAsync(
        string id,
        HistoryReader history,
        CancellationToken cancellation
    ) => await history.ComponentAsync(id, HistoryReader.Now, cancellation) ?? throw PlantHistory.NoSuchComponent(id);
}
