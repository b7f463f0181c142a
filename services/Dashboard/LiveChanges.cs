using Microsoft.Extensions.Hosting;
using Npgsql;
using RbiPlatform.History;

namespace RbiPlatform.Dashboard;

/// <summary>Hears every commit through PostgreSQL, so that pages follow it whichever instance did the work.</summary>
internal sealed class LiveChanges(NpgsqlDataSource database) : BackgroundService
{
    /// <summary>With the topic that was committed, or with null if anything may have changed.</summary>
    public event Action<ChangeTopic?>? Changed;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            try
            {
                await ListenAsync(stoppingToken);
            }
            catch (NpgsqlException)
            {
                // The pages look again, find the database away, and say so.
                Changed?.Invoke(null);
                await Task.Delay(TimeSpan.FromSeconds(2), stoppingToken);
            }
        }
    }

    private async Task ListenAsync(CancellationToken cancellation)
    {
        await using var connection = await database.OpenConnectionAsync(cancellation);
        connection.Notification += (_, notice) => Changed?.Invoke(new ChangeTopic(notice.Payload));
        await using var listen = new NpgsqlCommand($"listen {ChangeTopic.Channel}", connection);
        await listen.ExecuteNonQueryAsync(cancellation);
        Changed?.Invoke(null);
        while (true)
        {
            // Repeating the command after a silence finds a connection that has died without a word.
            if (!await connection.WaitAsync(TimeSpan.FromSeconds(15), cancellation))
            {
                await listen.ExecuteNonQueryAsync(cancellation);
            }
        }
    }
}
