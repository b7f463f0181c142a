using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.Extensions.Logging;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.History;
using RbiPlatform.History.Results;
using RbiPlatform.ServiceDefaults.Observability;

namespace RbiPlatform.ServiceDefaults.Stages;

/// <summary>
/// A message only says which key to look at: the stage always computes from the newest input, and with that input's
/// model version. So a burst costs one computation, and duplicates, reordering and restarts cannot change a result.
/// </summary>
internal abstract partial class Stage<TInput, TResult>(StageServices services, ResultTable<TResult> results) : IStage
{
    private readonly ConcurrentDictionary<string, ResultVersion> reachedByKey = new();

    public string Table => results.Name;

    protected StageServices Services => services;

    protected Sql Sql => Sql.On(services.Database);

    public async Task<RefreshOutcome> RefreshAsync(
        string key,
        CancellationToken cancellation,
        bool announcesAgain = true
    )
    {
        try
        {
            return await CatchUpAsync(key, announcesAgain, cancellation);
        }
        catch (LaterReleaseException later)
        {
            LogLeft(services.Logger, Table, key, later.Needed);
            return RefreshOutcome.NeedsLaterRelease;
        }
    }

    // Stricter than Covers, because no query follows it: a message with a later day or model must be looked into.
    public bool HasReached(string key, ResultVersion version) =>
        reachedByKey.TryGetValue(key, out var reached)
        && reached.Position >= version.Position
        && reached.AsOf >= version.AsOf
        && reached.Model >= version.Model;

    public Task<List<string>> OutdatedKeysAsync(CancellationToken cancellation) =>
        results.OutdatedKeysAsync(Sql, services.Models.Newest.Number, cancellation);

    /// <summary>The version that a result computed now would have. Null if there is no input yet.</summary>
    protected abstract Task<ResultVersion?> NewestInputAsync(string key, CancellationToken cancellation);

    /// <summary>The input at that version or a newer one.</summary>
    /// <param name="stored">Null unless the stage has a result that it can build on.</param>
    protected abstract Task<Versioned<TInput>> LoadAsync(
        string key,
        ResultVersion wanted,
        ResultVersion? stored,
        CancellationToken cancellation
    );

    protected abstract TResult Compute(TInput input, ModelVersion model, DateOnly asOf);

    /// <summary>The part of a result that must be stored and passed on.</summary>
    protected virtual Versioned<TResult> Narrow(TInput input, Versioned<TResult> result) => result;

    /// <summary>A result that shows the failure to users. Without one, the message goes to the failed messages.</summary>
    protected virtual TResult? Failed(TInput input, ModelVersion model, DateOnly asOf, string cause) => default;

    /// <summary>Writes whatever must be stored together with the result.</summary>
    protected virtual Task StoreAlsoAsync(
        LockedTransaction transaction,
        string key,
        TInput input,
        Versioned<TResult> result,
        CancellationToken cancellation
    ) => Task.CompletedTask;

    /// <param name="changed">Absent when an earlier result is announced again.</param>
    protected virtual Task AnnounceAsync(
        string key,
        ResultVersion version,
        TResult? changed,
        CancellationToken cancellation
    ) => Task.CompletedTask;

    /// <summary>The header of a row in a result table. Null if it is absent, or in an earlier contract.</summary>
    /// <exception cref="LaterReleaseException">This release must neither read the row nor replace it.</exception>
    protected async Task<ResultHeader?> HeaderAsync<T>(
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
        return header;
    }

    private ModelVersion ModelOf(ResultVersion version) =>
        services.Models.Find(version.Model) ?? throw new LaterReleaseException($"model version {version.Model}");

    private async Task<RefreshOutcome> CatchUpAsync(string key, bool announcesAgain, CancellationToken cancellation)
    {
        ResultVersion? reached = null;
        while (await NewestInputAsync(key, cancellation) is { } wanted && !reached.Covers(wanted))
        {
            var step = await WithinBudgetAsync(() => TryComputeAndStoreAsync(key, wanted, cancellation), cancellation);
            if (step is null)
            {
                return RefreshOutcome.HeldByAnother;
            }

            if (step.Computed is not null || (announcesAgain && reached is null))
            {
                await AnnounceAsync(key, step.Version, step.Computed, cancellation);
            }

            reached = step.Version;
            reachedByKey[key] = reached;
        }

        return RefreshOutcome.UpToDate;
    }

    private async Task<T> WithinBudgetAsync<T>(Func<Task<T>> compute, CancellationToken cancellation)
    {
        var budget = ConnectionBudget.Of(services.Database).Computations;
        await budget.WaitAsync(cancellation);
        try
        {
            return await compute();
        }
        finally
        {
            budget.Release();
        }
    }

    /// <summary>Null if another holds the key. Waiting for it would tie up a consumer.</summary>
    private async Task<Step?> TryComputeAndStoreAsync(string key, ResultVersion wanted, CancellationToken cancellation)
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

        var stored = await HeaderAsync(results, transaction.Sql, key, cancellation);
        if ((stored?.Version).Covers(wanted))
        {
            return new Step(stored!.Version, default);
        }

        using var activity = Telemetry.Activities.StartActivity($"compute {Table}");
        var input = await LoadAsync(key, wanted, stored is { HasRoom: true } ? stored.Version : null, cancellation);
        var packed = ComputeOrReport(key, input);
        if (packed is { IsFailure: true, Result.IsPartial: true })
        {
            input = await LoadAsync(key, wanted, null, cancellation);
            packed = ComputeOrReport(key, input);
        }

        await StoreAlsoAsync(transaction, key, input.Value, packed.Result, cancellation);
        await results.SaveAndCommitAsync(transaction, key, packed, cancellation);
        return new Step(input.Version, packed.Result.Value);
    }

    private Packed<TResult> ComputeOrReport(string key, Versioned<TInput> input)
    {
        var model = ModelOf(input.Version);
        var asOf = input.Version.AsOf;
        Versioned<TResult> Like(TResult result) => new(input.Version, result) { IsPartial = input.IsPartial };

        var started = Stopwatch.GetTimestamp();
        try
        {
            var result = Narrow(input.Value, Like(Compute(input.Value, model, asOf)));
            return new Packed<TResult>(result, results.Contract.Pack(result.Value));
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            LogFailure(services.Logger, Table, key, error);
            Telemetry.Failed(Table);
            var cause = $"The computation failed, and the server's log has the details: {error.Message}";
            var failed = Failed(input.Value, model, asOf, cause);
            if (failed is null)
            {
                throw;
            }

            return new Packed<TResult>(Like(failed), results.Contract.Pack(failed), IsFailure: true);
        }
        finally
        {
            Telemetry.Computed(Table, Stopwatch.GetElapsedTime(started));
        }
    }

    [LoggerMessage(LogLevel.Error, "Could not compute {Table} for '{Key}'")]
    private static partial void LogFailure(ILogger logger, string table, string key, Exception error);

    [LoggerMessage(
        LogLevel.Warning,
        "{Table} for '{Key}' needs {Needed}, and is left to a later release. Upgrade this service."
    )]
    private static partial void LogLeft(ILogger logger, string table, string key, string needed);

    /// <param name="Computed">Absent if the stored result was up to date.</param>
    private sealed record Step(ResultVersion Version, TResult? Computed);
}
