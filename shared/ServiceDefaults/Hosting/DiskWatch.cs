using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Npgsql;
using RbiPlatform.History;

namespace RbiPlatform.ServiceDefaults.Hosting;

/// <summary>
/// Knows whether the database has room to write. It measures the embedded database's folder. SQL cannot ask for the
/// free space of any other, so it also makes the server write something.
/// </summary>
internal sealed partial class DiskWatch(PlatformSetup setup, NpgsqlDataSource database, ILogger<DiskWatch> logger)
    : BackgroundService
{
    /// <summary>
    /// These 128 kB do not fit in the memory allowed, so they go to a temporary file beside the tables. A row would not
    /// do, as it may find room in a page that exists. The file needs no grant, and leaves nothing behind.
    /// </summary>
    private const string Probe = """
        do $$ begin
            set local work_mem = '64kB';
            set local temp_tablespaces = '';
            perform count(*) from unnest(array_fill(repeat('x', 1024), array[128]));
        end $$
        """;

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(3);

    private DiskState probed = DiskState.Healthy;

    public event Action? Changed;

    public DiskState State { get; private set; } = DiskState.Healthy;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Interval);
        do
        {
            probed = await ProbeAsync(stoppingToken) ?? probed;
            var measured = Measure();
            Report(measured.CanWrite && !probed.CanWrite ? probed : measured);
        } while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    private DiskState Measure()
    {
        if (setup.DatabaseFolder is not { } folder)
        {
            return DiskState.Healthy;
        }

        try
        {
            var disk = new DriveInfo(folder);
            return DiskState.Of(disk.AvailableFreeSpace, disk.TotalSize);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // A network share on Windows cannot be measured, for one. The probe still tells when it is full.
            return DiskState.Healthy;
        }
    }

    /// <summary>Null while the database is away, which a full disk may itself have caused.</summary>
    private async Task<DiskState?> ProbeAsync(CancellationToken stopping)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        patience.CancelAfter(Interval);
        try
        {
            var sql = Sql.On(database);
            await sql.ExecuteAsync(Probe, [], patience.Token);
            return await sql.ValueAsync<string>("show transaction_read_only", [], patience.Token) == "on"
                ? DiskState.ReadOnly
                : DiskState.Healthy;
        }
        catch (Exception error) when (error is NpgsqlException or OperationCanceledException)
        {
            return DiskState.Behind(error);
        }
    }

    private void Report(DiskState state)
    {
        if (state == State)
        {
            return;
        }

        if (state.Name != State.Name)
        {
            LogChange(logger, state.Warning ?? "The database has room to write again.");
        }

        State = state;
        Changed?.Invoke();
    }

    [LoggerMessage(LogLevel.Warning, "{Change}")]
    private static partial void LogChange(ILogger logger, string change);
}
