using System.Diagnostics;
using System.Security.Cryptography;
using Microsoft.Extensions.Logging;
using Npgsql;
using RbiPlatform.History;

namespace RbiPlatform.ServiceDefaults.Hosting;

/// <summary>The process's one pool of connections to PostgreSQL.</summary>
internal static partial class DatabasePool
{
    /// <summary>
    /// A host that has been silent for this long has vanished, and its locks are freed. The server does that for an
    /// idle transaction, and <see cref="StoreCaretaker"/> for the rest.
    /// </summary>
    public const int SilenceSeconds = 25;

    /// <summary>A living process speaks this often on every connection that it is not using.</summary>
    private const int HeartbeatSeconds = 4;

    /// <summary>
    /// A large import holds its transaction, and writers behind it wait, for longer than Npgsql's 30 seconds.
    /// </summary>
    private const int CommandSeconds = 600;

    /// <summary>
    /// The last statement lets a waiting session notice that its process has died. The relay's leader holds its lock in
    /// such a wait. A server on Windows does not have the setting.
    /// </summary>
    private static readonly string SessionSettings = $"""
        set idle_in_transaction_session_timeout = '{SilenceSeconds}s';
        set tcp_keepalives_idle = 10; set tcp_keepalives_interval = 5; set tcp_keepalives_count = 3;
        do $$ begin set client_connection_check_interval = '1s'; exception when others then null; end $$;
        """;

    public static NpgsqlDataSource Create(string database, ILogger logger)
    {
        var builder = new NpgsqlDataSourceBuilder(database);
        var settings = builder.ConnectionStringBuilder;
        if (settings.MaxPoolSize < ConnectionBudget.SmallestPool)
        {
            LogPoolRaised(logger, settings.MaxPoolSize, ConnectionBudget.SmallestPool);
        }

        settings.MaxPoolSize = ConnectionBudget.PoolSize(database);
        settings.CommandTimeout = settings.ShouldSerialize("Command Timeout")
            ? settings.CommandTimeout
            : CommandSeconds;

        // Processes in containers share their number, and StoreCaretaker must tell them apart.
        settings.ApplicationName ??=
            $"{Platform.ApplicationName} {Environment.ProcessId} {RandomNumberGenerator.GetHexString(6, lowercase: true)}";
        settings.KeepAlive = HeartbeatSeconds;
        settings.TcpKeepAlive = true;
        settings.TcpKeepAliveTime = 10;
        settings.TcpKeepAliveInterval = 5;

        // Planning a statement costs more than running most of ours.
        settings.MaxAutoPrepare = settings.ShouldSerialize("Max Auto Prepare") ? settings.MaxAutoPrepare : 150;
        settings.AutoPrepareMinUsages = 2;

        // A reset would undo the session's settings.
        settings.NoResetOnClose = true;

        // Only a statement that belongs to some work is traced. Polling would drown the rest.
        builder.ConfigureTracing(tracing =>
            tracing
                .ConfigureCommandFilter(_ => Activity.Current is not null)
                .ConfigureBatchFilter(_ => Activity.Current is not null)
        );
        builder.UsePhysicalConnectionInitializer(Initialize, InitializeAsync);
        return builder.Build();
    }

    private static void Initialize(NpgsqlConnection connection)
    {
        using var command = new NpgsqlCommand(SessionSettings, connection);
        command.ExecuteNonQuery();
    }

    private static async Task InitializeAsync(NpgsqlConnection connection)
    {
        await using var command = new NpgsqlCommand(SessionSettings, connection);
        await command.ExecuteNonQueryAsync();
    }

    [LoggerMessage(
        LogLevel.Warning,
        "A pool of {Given} connections is too small to run safely, so this process may open up to {Used}."
    )]
    private static partial void LogPoolRaised(ILogger logger, int given, int used);
}
