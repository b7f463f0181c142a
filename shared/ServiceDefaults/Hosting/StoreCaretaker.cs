using Microsoft.Extensions.Hosting;
using Npgsql;
using RbiPlatform.History;

namespace RbiPlatform.ServiceDefaults.Hosting;

/// <summary>
/// Forgets old answers, and frees the locks of a host none of whose sessions has been heard for a while. PostgreSQL's
/// limit on idle sessions cannot do that: it passes over a statement that waits, and it ends a living listener.
/// </summary>
internal sealed class StoreCaretaker(PlatformSetup setup, NpgsqlDataSource database) : BackgroundService
{
    private static readonly string EndAbandoned = $"""
        select pg_terminate_backend(pid) from pg_stat_activity held
        where datname = current_database() and usename = current_user and application_name like '{Platform.ApplicationName} %'
            and wait_event in ('ClientRead', 'ClientWrite', 'PgSleep')
            and pid in (select pid from pg_locks where locktype = 'advisory' and granted)
            and not exists (
                select from pg_stat_activity heard where heard.application_name = held.application_name
                    and heard.state_change > now() - interval '{DatabasePool.SilenceSeconds} seconds')
        """;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(10));
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                await Sql.On(database).ExecuteAsync(EndAbandoned, [], stoppingToken);
                if (setup.HostsIngestion)
                {
                    await CommandJournal.ForgetOldAsync(Sql.On(database), stoppingToken);
                }
            }
            catch (NpgsqlException)
            {
                // The database is away, which readiness shows. The next round tries again.
            }
        }
    }
}
