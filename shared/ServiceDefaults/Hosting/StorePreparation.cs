using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Npgsql;
using Polly;
using Polly.Retry;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Messaging;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.ServiceDefaults.Hosting;

/// <summary>Waits for the database, then creates what the hosted services lack in their own schemas.</summary>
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
        await services.PrepareAccessAsync(setup.SetsFirstKey, cancellation);
        await Sql.On(database).ExecuteAsync(FailedMessages.Schema, [], cancellation);
        foreach (var service in setup.Hosted)
        {
            string?[] scripts =
            [
                $"create schema if not exists {service.Schema}",
                .. service.Stages.Select(stage => ((IStage)services.GetRequiredService(stage)).Schema),
                .. service.Features.Select(feature => feature.Schema),
            ];
            foreach (var script in scripts.OfType<string>())
            {
                await Sql.On(database).ExecuteAsync(script, [], cancellation);
            }

            foreach (var feature in service.Features)
            {
                await feature.PrepareAsync(services, cancellation);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "Waiting for PostgreSQL: {Cause}")]
    private static partial void LogWaiting(ILogger logger, string? cause);
}
