using Microsoft.Extensions.Logging;
using Npgsql;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.ServiceDefaults.Stages;

/// <summary>What every stage works with.</summary>
/// <param name="History">Reads for the newest of the <paramref name="Models"/>.</param>
internal sealed record StageServices(
    NpgsqlDataSource Database,
    HistoryReader History,
    ModelCatalog Models,
    TimeProvider Clock,
    Publisher Bus,
    ILogger<IStage> Logger
)
{
    /// <summary>The versions of results that are computed today, with the newest model, from history up to these positions.</summary>
    public Dictionary<string, ResultVersion> LiveVersions(Dictionary<string, long> positions)
    {
        var today = Clock.Today();
        return positions.ToDictionary(one => one.Key, one => new ResultVersion(one.Value, today, Models.Newest.Number));
    }
}
