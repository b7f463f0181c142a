using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Npgsql;
using RbiPlatform.History;
using RbiPlatform.History.Rounds;

namespace RbiPlatform.Ingestion.Images;

/// <summary>Deletes the images that no fact has ever named, once their grace period is over.</summary>
internal sealed partial class ImageSweep(NpgsqlDataSource database, ILogger<ImageSweep> logger) : BackgroundService
{
    public async Task SweepAsync(CancellationToken cancellation)
    {
        var sql = Sql.On(database);
        if (!await ImageStore.HasUnusedAsync(sql, cancellation))
        {
            return;
        }

        // Reading all history is slow, so writers wait only while the facts that came meanwhile are read.
        var read = await EventTable.LastPositionAsync(sql, cancellation);
        await KeepNamedAsync(sql, after: 0, cancellation);

        await using var transaction = await LockedTransaction.BeginAsync(database, LockName.History, cancellation);
        await KeepNamedAsync(transaction.Sql, read, cancellation);
        await ImageStore.DeleteLapsedAsync(transaction.Sql, cancellation);
        await transaction.CommitAsync(cancellation);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromDays(1));
        do
        {
            try
            {
                await SweepAsync(stoppingToken);
            }
            catch (NpgsqlException error)
            {
                LogPutOff(logger, error.Message);
            }
        } while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    private static async Task KeepNamedAsync(Sql sql, long after, CancellationToken cancellation) =>
        await ImageStore.KeepAsync(sql, await EventTable.NamedImagesAsync(sql, after, cancellation), cancellation);

    [LoggerMessage(LogLevel.Warning, "Unused images were not deleted, and will be tried again tomorrow: {Cause}")]
    private static partial void LogPutOff(ILogger logger, string cause);
}
