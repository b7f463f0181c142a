using System.Diagnostics;
using Microsoft.Extensions.Logging;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.History;
using RbiPlatform.History.Results;
using RbiPlatform.ServiceDefaults.Observability;

namespace RbiPlatform.ServiceDefaults.Stages;

/// <summary>A key whose result is behind its input.</summary>
/// <param name="Stored">Null unless the stage has a result that it can build on.</param>
internal sealed record StaleKey(string Key, ResultVersion Wanted, ResultVersion? Stored);

internal sealed record Computed<TInput, TResult>(string Key, TInput Input, Packed<TResult> Packed)
{
    public Versioned<TResult> Result => Packed.Result;
}

/// <summary>
/// A message only says which key to look at: the stage always computes from the newest input, and with that input's
/// model version. So a burst costs one computation, and duplicates, reordering and restarts cannot change a result.
/// It claims its waiting keys together, computes them outside any transaction, and stores them in one.
/// </summary>
internal abstract partial class Stage<TInput, TResult> : IStage
{
    private readonly ResultTable<TResult> results;
    private readonly WaitingKeys waiting;

    protected Stage(StageServices services, ResultTable<TResult> results)
    {
        this.results = results;
        Services = services;
        waiting = new WaitingKeys(Math.Max(2, Environment.ProcessorCount), RunAsync);
    }

    public string Table => results.Name;

    protected StageServices Services { get; }

    protected Sql Sql => Sql.On(Services.Database);

    public Task RefreshAsync(RefreshRequest request) => waiting.WaitForAsync(request);

    public Task<List<string>> OutdatedKeysAsync(CancellationToken cancellation) =>
        results.OutdatedKeysAsync(Sql, Services.Models.Newest.Number, cancellation);

    /// <summary>The version that each result would have if it were computed now. A key without input is left out.</summary>
    protected abstract Task<Dictionary<string, ResultVersion>> NewestInputsAsync(
        IReadOnlyList<string> keys,
        CancellationToken cancellation
    );

    /// <summary>Each key's input, at the wanted version or a newer one, in the same order.</summary>
    protected abstract Task<List<Versioned<TInput>>> LoadAsync(
        IReadOnlyList<StaleKey> keys,
        CancellationToken cancellation
    );

    protected abstract Versioned<TResult> Compute(Versioned<TInput> input, ModelVersion model);

    /// <summary>A result that shows the failure to users. Without one, the message goes to the failed messages.</summary>
    protected virtual TResult? Failed(TInput input, ModelVersion model, DateOnly asOf, string cause) => default;

    /// <summary>Writes whatever must be stored together with the results.</summary>
    protected virtual Task StoreAlsoAsync(
        LockedTransaction transaction,
        IReadOnlyList<Computed<TInput, TResult>> batch,
        CancellationToken cancellation
    ) => Task.CompletedTask;

    /// <param name="changed">Absent when an earlier result is announced again.</param>
    protected virtual Task AnnounceAsync(
        string key,
        ResultVersion version,
        TResult? changed,
        CancellationToken cancellation
    ) => Task.CompletedTask;

    /// <summary>The headers of rows in a result table. One in an earlier contract counts as absent.</summary>
    /// <exception cref="LaterReleaseException">This release must neither read one of the rows nor replace it.</exception>
    protected async Task<Dictionary<string, ResultHeader>> HeadersAsync<T>(
        ResultTable<T> table,
        IEnumerable<string> keys,
        CancellationToken cancellation
    )
    {
        var headers = await table.HeadersAsync(Sql, keys, cancellation);
        foreach (var header in headers)
        {
            table.RequireKnown(header.Contract);
            _ = ModelOf(header.Version);
        }

        return headers.Where(header => header.Contract == table.Contract.Version).ToDictionary(header => header.Key);
    }

    /// <summary>Returns the keys that another process holds.</summary>
    private async Task<IReadOnlySet<string>> RunAsync(IReadOnlyList<WaitingKey> batch)
    {
        var cancellation = batch[0].Cancellation;
        using var activity = Continue(batch[0], $"refresh {Table}");
        var wanted = await NewestInputsAsync([.. batch.Select(entry => entry.Key)], cancellation);
        var reached = wanted.Count == 0 ? [] : await CatchUpAsync(wanted, cancellation);

        async Task AnnounceInItsTraceAsync(WaitingKey entry)
        {
            if (reached.TryGetValue(entry.Key, out var step) && (step.Changed is not null || entry.AnnouncesAgain))
            {
                using var own = Continue(entry, $"announce {Table}");
                await AnnounceAsync(entry.Key, step.Version, step.Changed, cancellation);
            }
        }

        await Task.WhenAll(batch.Select(AnnounceInItsTraceAsync));
        return wanted.Keys.Except(reached.Keys).ToHashSet();
    }

    /// <summary>Leaves out the keys that another process holds. Waiting for them would hold up the rest.</summary>
    private async Task<Dictionary<string, Reached>> CatchUpAsync(
        Dictionary<string, ResultVersion> wanted,
        CancellationToken cancellation
    )
    {
        using var share = await ConnectionBudget.Of(Services.Database).ComputationAsync(cancellation);
        await using var claim = await Claim.TryTakeAnyAsync(
            Services.Database,
            wanted.Keys.Select(LockOf),
            cancellation
        );
        if (claim is null)
        {
            return [];
        }

        var keys = wanted.Keys.Where(key => claim.Holds(LockOf(key))).ToList();
        var headers = await HeadersAsync(results, keys, cancellation);
        var reached = new Dictionary<string, Reached>();
        var stale = new List<StaleKey>();
        foreach (var key in keys)
        {
            var stored = headers.GetValueOrDefault(key);
            if (stored is not null && stored.Version.Covers(wanted[key]))
            {
                reached[key] = new Reached(stored.Version, default);
            }
            else
            {
                stale.Add(new StaleKey(key, wanted[key], stored is { HasRoom: true } ? stored.Version : null));
            }
        }

        if (stale.Count > 0)
        {
            var computed = await ComputeAsync(stale, cancellation);
            await StoreAsync(claim, computed, cancellation);
            computed.ForEach(one => reached[one.Key] = new Reached(one.Result.Version, one.Result.Value));
        }

        return reached;
    }

    private async Task<List<Computed<TInput, TResult>>> ComputeAsync(
        List<StaleKey> keys,
        CancellationToken cancellation
    )
    {
        var computed = new List<Computed<TInput, TResult>>();
        foreach (var (stale, input) in keys.Zip(await LoadAsync(keys, cancellation)))
        {
            cancellation.ThrowIfCancellationRequested();
            var packed = ComputeOrReport(stale.Key, input);
            if (packed is { IsFailure: true, Result.IsPartial: true })
            {
                // A circuit fails as a whole.
                computed.AddRange(await ComputeAsync([stale with { Stored = null }], cancellation));
            }
            else
            {
                computed.Add(new Computed<TInput, TResult>(stale.Key, input.Value, packed));
            }
        }

        return computed;
    }

    private Packed<TResult> ComputeOrReport(string key, Versioned<TInput> input)
    {
        var model = ModelOf(input.Version);
        using var activity = Telemetry.Activities.StartActivity($"compute {Table}");
        var started = Stopwatch.GetTimestamp();
        try
        {
            var result = Compute(input, model);
            return new Packed<TResult>(result, results.Contract.Pack(result.Value));
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            LogFailure(Services.Logger, Table, key, error);
            Telemetry.Failed(Table);
            var cause = $"The computation failed, and the server's log has the details: {error.Message}";
            var failed = Failed(input.Value, model, input.Version.AsOf, cause);
            if (failed is null)
            {
                throw;
            }

            return new Packed<TResult>(input.Giving(failed), results.Contract.Pack(failed), IsFailure: true);
        }
        finally
        {
            Telemetry.Computed(Table, Stopwatch.GetElapsedTime(started));
        }
    }

    private async Task StoreAsync(Claim claim, List<Computed<TInput, TResult>> batch, CancellationToken cancellation)
    {
        await using var transaction = await claim.BeginAsync(cancellation);
        await StoreAlsoAsync(transaction, batch, cancellation);
        batch.ForEach(one => results.SaveAtCommit(transaction, one.Key, one.Packed));
        await results.CommitAsync(transaction, cancellation);
    }

    private LockName LockOf(string key) => LockName.Result(Table, key);

    private ModelVersion ModelOf(ResultVersion version) =>
        Services.Models.Find(version.Model) ?? throw new LaterReleaseException($"model version {version.Model}");

    private static Activity? Continue(WaitingKey entry, string name) =>
        Telemetry.Activities.StartActivity(name, ActivityKind.Internal, entry.Trace?.Context ?? default);

    [LoggerMessage(LogLevel.Error, "Could not compute {Table} for '{Key}'")]
    private static partial void LogFailure(ILogger logger, string table, string key, Exception error);

    /// <param name="Changed">Absent if the stored result was up to date.</param>
    private sealed record Reached(ResultVersion Version, TResult? Changed);
}
