using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.Assessment.Uncertainty;
using RbiPlatform.Contracts.Uncertainty;
using RbiPlatform.History;
using RbiPlatform.Reporting.Records;
using RbiPlatform.Reporting.Replay;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Uncertainty;

internal sealed record FactorList(IReadOnlyList<FactorAssessment> Factors);

internal sealed class FactorsFeature : IFeature
{
    public void AddServices(IServiceCollection services) =>
        services
            .AddSingleton<FactorQueries>()
            .AddSingleton<ILiveReplay>(provider => provider.GetRequiredService<FactorQueries>());

    public void MapRoutes(IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("/uncertainty-factors").WithTags("Uncertainty factors");
        routes
            .MapGet("", async (string? circuit, FactorQueries factors, CancellationToken cancellation) =>
                new FactorList(await Live.CaughtUpAsync(() => factors.GradedAsync(circuit, cancellation), cancellation))
            )
            .WithSummary("The open factors with their grading, the most important first");
        routes
            .MapGet("/{id}", async (string id, HistoryReader history, CancellationToken cancellation) =>
                (await history.OpenFactorsAsync(HistoryReader.Now, cancellation)).FirstOrDefault(factor =>
                    factor.Id == id
                ) ?? throw FactorRegister.NotFound(id)
            )
            .WithSummary("One factor, in the form that PUT takes");
    }
}
