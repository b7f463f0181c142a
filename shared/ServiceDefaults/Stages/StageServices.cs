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
    /// <summary>The version of a result that is computed today, with the newest model, from history up to a position.</summary>
    /// <param name="position">0 if nothing bears on the result. There is no version then.</param>
    public ResultVersion? LiveVersion(long position) =>
        position > 0 ? new ResultVersion(position, Clock.Today(), Models.Newest.Number) : null;
}
