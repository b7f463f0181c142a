using RbiPlatform.Contracts;
using RbiPlatform.Dashboard;
using RbiPlatform.DesignOptimization;
using RbiPlatform.FieldApp;
using RbiPlatform.Forecasting;
using RbiPlatform.Ingestion;
using RbiPlatform.Reporting;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.Updating;

namespace RbiPlatform.Host.Serving;

internal static class Services
{
    /// <summary>The dashboard and the field app run wherever Reporting does.</summary>
    public static ServiceModule Reporting { get; } =
        ReportingService.Module.WithFrontEnds(typeof(DashboardFeature).Assembly, typeof(RoundsFeature).Assembly);

    public static IReadOnlyList<ServiceModule> All { get; } =
    [
        IngestionService.Module,
        UpdatingService.Module,
        ForecastingService.Module,
        DesignOptimizationService.Module,
        Reporting,
    ];

    /// <summary>Takes "design-optimization" and "DesignOptimization" alike. Nothing, or "all", means all.</summary>
    public static IReadOnlyList<ServiceModule> Named(string? list)
    {
        static string Key(string name) => name.Replace("-", "", StringComparison.Ordinal).ToUpperInvariant();
        var names = (list ?? "").Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        if (names is [] or ["all"])
        {
            return All;
        }

        var named = Array.ConvertAll(names, name =>
            All.FirstOrDefault(service => Key(service.Name) == Key(name))
            ?? throw new RefusedException(
                $"There is no service '{name}'. Give --services some of: {string.Join(", ", All.Select(service => service.Name))}."
            )
        );
        return [.. All.Intersect(named)];
    }
}
