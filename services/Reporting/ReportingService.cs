using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting;

/// <summary>Keeps the read models, and serves queries and replay.</summary>
internal static class ReportingService
{
    public static ServiceModule Module { get; } = new("reporting", "reporting", typeof(ReportingService).Assembly);
}
