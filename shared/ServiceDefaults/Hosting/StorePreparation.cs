using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Npgsql;
using Polly;
using Polly.Retry;
using RbiPlatform.Contracts;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Access;

namespace RbiPlatform.ServiceDefaults.Hosting;

/// <summary>Waits for the database, then migrates the shared schemas and those of the hosted services.</summary>
internal static partial class StorePreparation
{
    private const int MostAttempts = 30;

    public static async Task RunAsync(IServiceProvider services, CancellationToken cancellation)
    {
        var logger = services.GetRequiredService<ILogger<PlatformSetup>>();
        var retryPolicy = new ResiliencePipelineBuilder()
            .AddRetry(
                new RetryStrategyOptions
                {
                    ShouldHandle = new PredicateBuilder().Handle<NpgsqlException>(error => error.IsTransient),
                    MaxRetryAttempts = MostAttempts,
                    Delay = TimeSpan.FromMilliseconds(250),
                    MaxDelay = TimeSpan.FromSeconds(2),
                    BackoffType = DelayBackoffType.Exponential,
                    OnRetry = retry =>
                    {
                        LogWaiting(logger, retry.Outcome.Exception?.Message);
                        return default;
                    },
                }
            )
            .Build();
        await retryPolicy.ExecuteAsync(async token => await PrepareAsync(services, token), cancellation);
    }

    private static async Task PrepareAsync(IServiceProvider services, CancellationToken cancellation)
    {
        var database = services.GetRequiredService<NpgsqlDataSource>();
        await using var transaction = await LockedTransaction.BeginAsync(database, LockName.Migration, cancellation);
        var setup = services.GetRequiredService<PlatformSetup>();
        SchemaMigrations[] schemas = [SchemaMigrations.Shared, .. setup.Hosted.Select(service => service.Migrations)];
        foreach (var schema in schemas)
        {
            schema.RefuseIfNewer(database);
        }

        try
        {
            foreach (var schema in schemas)
            {
                await schema.ApplyAsync(database, cancellation);
            }
        }
        catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.InsufficientPrivilege)
        {
            throw new RefusedException(
                "The store needs migrating, and this database role may not change tables. Run 'rbi migrate' as the database's owner."
            );
        }

        await services.PrepareAccessAsync(setup.SetsFirstKey, cancellation);
        foreach (var feature in setup.Hosted.SelectMany(service => service.Features))
        {
            await feature.PrepareAsync(services, cancellation);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Waiting for PostgreSQL: {Cause}")]
    private static partial void LogWaiting(ILogger logger, string? cause);
}
