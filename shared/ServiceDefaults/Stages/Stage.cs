using System.Diagnostics;
using Microsoft.Extensions.Logging;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.History;
using RbiPlatform.History.Results;
using RbiPlatform.ServiceDefaults.Messaging;
using RbiPlatform.ServiceDefaults.Observability;

namespace RbiPlatform.ServiceDefaults.Stages;

/// <summary>
/// A message only says which key to look at: the stage always computes from the newest input, and with that input's
/// model version. So a burst costs one computation, and duplicates, reordering and restarts cannot change a result.
/// </summary>
internal abstract partial class Stage<TInput, TResult>(StageServices services, ResultTable<TResult> results) : IStage
{
    public string Table => results.Name;

    protected StageServices Services => services;

    protected Sql Sql => Sql.On(services.Database);

    public async Task<RefreshOutcome> RefreshAsync(string key, CancellationToken cancellation)
    {
        try
        {
            return await CatchUpAsync(key, cancellation);
        }
        catch (LaterReleaseException later)
        {
            LogLeft(services.Logger, Table, key, later.Message);
            return RefreshOutcome.NeedsLaterRelease;
        }
    }

    public Task<List<string>> OutdatedKeysAsync(CancellationToken cancellation) =>
        results.OutdatedKeysAsync(Sql, services.Models.Newest.Number, cancellation);

    /// <summary>The version that a result computed now would have. Null if there is no input yet.</summary>
    protected abstract Task<ResultVersion?> NewestInputAsync(string key, CancellationToken cancellation);

    /// <summary>The input at that version or a newer one.</summary>
    protected abstract Task<Versioned<TInput>> LoadAsync(
        string key,
        ResultVersion wanted,
        CancellationToken cancellation
    );

    protected abstract TResult Compute(TInput input, ModelVersion model, DateOnly asOf);

    /// <summary>A result that shows the failure to users. Without one, the message goes to the failed messages.</summary>
    protected virtual TResult? Failed(TInput input, ModelVersion model, DateOnly asOf, string cause) => default;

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

    /// <summary>The version of a row in a result table. Null if it is absent, or in an earlier contract.</summary>
    /// <exception cref="LaterReleaseException">This release must neither read the row nor replace it.</exception>
    protected async Task<ResultVersion?> VersionAsync<T>(
        ResultTable<T> table,
        Sql sql,
        string key,
        CancellationToken cancellation
    )
    {
        var header = await table.HeaderAsync(sql, key, cancellation);
        if (header is null || header.Contract < table.Contract.Version)
        {
            return null;
        }

        if (header.Contract > table.Contract.Version)
        {
            throw new LaterReleaseException($"version {header.Contract} of the contract {table.Contract.Name}");
        }

        _ = ModelOf(header.Version);
        return header.Version;
    }

    private ModelVersion ModelOf(ResultVersion version) =>
        services.Models.Find(version.Model) ?? throw new LaterReleaseException($"model version {version.Model}");

    private async Task<RefreshOutcome> CatchUpAsync(string key, CancellationToken cancellation)
    {
        var announced = false;
        while (await NewestInputAsync(key, cancellation) is { } wanted)
        {
            var stored = await VersionAsync(results, Sql, key, cancellation);
            if (stored.Covers(wanted))
            {
                // The message may be here again because this stage died between storing and announcing.
                if (!announced)
                {
                    await AnnounceAsync(key, stored, services.Bus, cancellation);
                }

                break;
            }

            var computed = await TryComputeAndStoreAsync(key, wanted, cancellation);
            if (computed is null)
            {
                return RefreshOutcome.HeldByAnother;
            }

            await AnnounceAsync(key, computed, services.Bus, cancellation);
            announced = true;
        }

        return RefreshOutcome.UpToDate;
    }

    /// <summary>Null if another holds the key. Waiting for it would tie up a consumer.</summary>
    private async Task<ResultVersion?> TryComputeAndStoreAsync(
        string key,
        ResultVersion wanted,
        CancellationToken cancellation
    )
    {
        await using var transaction = await LockedTransaction.TryBeginAsync(
            services.Database,
            LockName.Result(Table, key),
            cancellation
        );
        if (transaction is null)
        {
            return null;
        }

        var stored = await VersionAsync(results, transaction.Sql, key, cancellation);
        if (stored.Covers(wanted))
        {
            return stored;
        }

        using var activity = Telemetry.Activities.StartActivity($"compute {Table}");
        var input = await LoadAsync(key, wanted, cancellation);
        var started = Stopwatch.GetTimestamp();
        var (result, payload) = ComputeOrReport(key, input.Value, ModelOf(input.Version), input.Version.AsOf);
        Telemetry.Computed(Table, Stopwatch.GetElapsedTime(started));

        await StoreAlsoAsync(transaction, key, input, result, cancellation);
        await results.SaveAsync(transaction.Sql, key, input.Version, payload, cancellation);
        await transaction.CommitAndNotifyAsync(results.Topic, cancellation);
        return input.Version;
    }

    private (TResult Result, byte[] Payload) ComputeOrReport(
        string key,
        TInput input,
        ModelVersion model,
        DateOnly asOf
    )
    {
        try
        {
            var result = Compute(input, model, asOf);
            return (result, results.Contract.Pack(result));
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            LogFailure(services.Logger, Table, key, error);
            Telemetry.Failed(Table);
            var cause = $"The computation failed, and the server's log has the details: {error.Message}";
            var failed = Failed(input, model, asOf, cause);
            if (failed is null)
            {
                throw;
            }

            return (failed, results.Contract.Pack(failed));
        }
    }

    [LoggerMessage(LogLevel.Error, "Could not compute {Table} for '{Key}'")]
    private static partial void LogFailure(ILogger logger, string table, string key, Exception error);

    [LoggerMessage(
        LogLevel.Warning,
        "{Table} for '{Key}' needs {Needed}, and is left to a later release. Upgrade this service."
    )]
    private static partial void LogLeft(ILogger logger, string table, string key, string needed);
}

/// <param name="needed">What this release lacks, such as "model version 3".</param>
internal sealed class LaterReleaseException(string needed) : Exception(needed);
