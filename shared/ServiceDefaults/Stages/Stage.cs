using System.Diagnostics;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Npgsql;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Messaging;
using RbiPlatform.ServiceDefaults.Observability;

namespace RbiPlatform.ServiceDefaults.Stages;

internal interface IStage
{
    string Table { get; }

    string Schema { get; }
}

/// <summary>
/// Keeps a table of results up to date with their input. A message only says which key to look at: the stage always computes
/// from the newest input. So a burst costs one computation, and duplicates, reordering and restarts cannot change a result.
/// </summary>
internal abstract partial class Stage<TInput, TResult>(
    NpgsqlDataSource database,
    ILogger logger,
    ResultTable<TResult> results
) : IStage
{
    public string Table => results.Name;

    public virtual string Schema => results.Schema;

    protected Sql Sql => Sql.On(database);

    public async Task RefreshAsync(string key, ConsumeContext message)
    {
        // The bus's own channel outlives the consumer's, which may be the one that the broker has just lost.
        var bus = message.GetPayload<IServiceProvider>().GetRequiredService<Publisher>();
        var cancellation = message.CancellationToken;
        for (var first = true; await NewestInputAsync(key, cancellation) is { } wanted; first = false)
        {
            var version = await results.VersionAsync(Sql, key, cancellation);
            if (version.Covers(wanted))
            {
                // The message may be here again because this stage died between storing and announcing.
                await (first ? AnnounceAsync(key, version!, bus, cancellation) : Task.CompletedTask);
                return;
            }

            // Whoever holds the key looks for newer input after letting go, as this loop does. Waiting would tie up a consumer.
            await using (
                var transaction = await LockedTransaction.TryBeginAsync(
                    database,
                    LockName.Result(Table, key),
                    cancellation
                )
            )
            {
                if (transaction is null)
                {
                    return;
                }

                version = await ComputeAndStoreAsync(transaction, key, wanted, cancellation);
            }

            await AnnounceAsync(key, version, bus, cancellation);
        }
    }

    /// <summary>The version that a result computed now would have. Null if there is no input yet.</summary>
    protected abstract Task<ResultVersion?> NewestInputAsync(string key, CancellationToken cancellation);

    /// <summary>The input at that version or a newer one.</summary>
    protected abstract Task<Versioned<TInput>> LoadAsync(
        string key,
        ResultVersion wanted,
        CancellationToken cancellation
    );

    protected abstract TResult Compute(TInput input, ResultVersion version);

    /// <summary>A result that shows the failure to users. Without one, the message goes to the failed messages.</summary>
    protected virtual TResult? Failed(TInput input, ResultVersion version, string cause) => default;

    /// <summary>Writes whatever must be stored together with the result.</summary>
    protected virtual Task StoreAlsoAsync(
        LockedTransaction transaction,
        string key,
        Versioned<TInput> input,
        TResult result,
        CancellationToken cancellation
    ) => Task.CompletedTask;

    protected virtual Task AnnounceAsync(
        string key,
        ResultVersion version,
        Publisher bus,
        CancellationToken cancellation
    ) => Task.CompletedTask;

    private async Task<ResultVersion> ComputeAndStoreAsync(
        LockedTransaction transaction,
        string key,
        ResultVersion wanted,
        CancellationToken cancellation
    )
    {
        if (await results.VersionAsync(transaction.Sql, key, cancellation) is { } stored && stored.Covers(wanted))
        {
            return stored;
        }

        using var activity = Telemetry.Activities.StartActivity($"compute {Table}");
        var input = await LoadAsync(key, wanted, cancellation);
        var started = Stopwatch.GetTimestamp();
        var (result, body) = ComputeOrReport(key, input);
        Telemetry.Computed(Table, Stopwatch.GetElapsedTime(started));
        await StoreAlsoAsync(transaction, key, input, result, cancellation);
        await results.SaveAsync(transaction.Sql, key, input.Version, body, cancellation);
        await transaction.CommitAndNotifyAsync(results.Topic, cancellation);
        return input.Version;
    }

    private (TResult Result, byte[] Body) ComputeOrReport(string key, Versioned<TInput> input)
    {
        try
        {
            var result = Compute(input.Value, input.Version);
            return (result, ResultTable<TResult>.Pack(result));
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            LogFailure(logger, Table, key, error);
            Telemetry.Failed(Table);
            if (
                Failed(
                    input.Value,
                    input.Version,
                    $"The computation failed, and the server's log has the details: {error.Message}"
                )
                is not { } failed
            )
            {
                throw;
            }

            return (failed, ResultTable<TResult>.Pack(failed));
        }
    }

    [LoggerMessage(LogLevel.Error, "Could not compute {Table} for '{Key}'")]
    private static partial void LogFailure(ILogger logger, string table, string key, Exception error);
}
