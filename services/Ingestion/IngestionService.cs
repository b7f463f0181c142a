using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Ingestion;

/// <summary>Validates and records facts: the only writer of inspection history.</summary>
internal static class IngestionService
{
    public static ServiceModule Module { get; } = new("ingestion", "ingestion", typeof(IngestionService).Assembly);
}
