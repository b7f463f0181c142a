using RbiPlatform.Contracts;
using RbiPlatform.DesignOptimization;
using RbiPlatform.Forecasting;
using RbiPlatform.Ingestion;
using RbiPlatform.Reporting;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.Updating;

namespace RbiPlatform.Host.Serving;

internal static class Services
{
    public static IReadOnlyList<ServiceModule> All { get; } =
    [
        IngestionService.Module,
        UpdatingService.Module,
        ForecastingService.Module,
        DesignOptimizationService.Module,
        ReportingService.Module,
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
