using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.DesignOptimization;

/// <summary>Decides where and when to inspect, and keeps the issued plans.</summary>
internal static class DesignOptimizationService
{
    public static ServiceModule Module { get; } =
        new("design-optimization", "design", typeof(DesignOptimizationService).Assembly);
}
