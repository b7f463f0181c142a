using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.Reporting.OnDemand;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Backtests;

/// <summary>A backtest changes nothing, so a viewer may ask for one.</summary>
internal sealed class BacktestsFeature : IFeature
{
    public void AddServices(IServiceCollection services) => services.AddSingleton<PlantBacktests>();

    public void MapRoutes(IEndpointRouteBuilder api) =>
        api.MapGet(
                "/backtest",
                async (
                    string? circuit,
                    DateOnly? asOf,
                    bool? readings,
                    PlantBacktests backtests,
                    Computation computation
                ) =>
                {
                    var backtest = await backtests.RunAsync(circuit, asOf, null, computation);
                    return readings == true ? backtest : backtest with { Readings = [] };
                }
            )
            .WithTags("Replay")
            .WithSummary(
                "Forecast each past reading from those before it, and score the methods. With readings, list every forecast"
            );
}
