using Microsoft.Extensions.Hosting;
using Npgsql;
using RbiPlatform.History;

namespace RbiPlatform.ServiceDefaults.Hosting;

/// <summary>
/// Forgets old answers, and ends the sessions of a host that vanished in the middle of a statement. PostgreSQL's
/// own limits on silence do not cover those. A host has vanished when none of its sessions has been heard.
/// </summary>
internal sealed class StoreCaretaker(NpgsqlDataSource database) : BackgroundService
{
    private static readonly string EndAbandoned = $"""
        select pg_terminate_backend(pid) from pg_stat_activity held
        where datname = current_database() and usename = current_user and application_name like '{Platform.ApplicationName} %'
            and state = 'active' and wait_event in ('ClientRead', 'ClientWrite', 'PgSleep')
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
                await CommandJournal.ForgetOldAsync(Sql.On(database), stoppingToken);
            }
            catch (NpgsqlException)
            {
                // The database is away, which readiness shows. The next round tries again.
            }
        }
    }
}
