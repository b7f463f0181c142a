using Microsoft.Extensions.Logging;
using Npgsql;
using RbiPlatform.Assessment;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.ServiceDefaults.Stages;

/// <summary>A stage whose input is history and today's date.</summary>
/// <param name="kind">The kind of stream, or <see cref="StreamKind.Circuit"/>.</param>
internal abstract class HistoryStage<TInput, TResult>(
    NpgsqlDataSource database,
    ILogger logger,
    HistoryReader history,
    TimeProvider clock,
    StreamKind kind,
    ResultTable<TResult> results
) : Stage<TInput, TResult>(database, logger, results)
{
    protected HistoryReader History => history;

    protected abstract Task<TInput> ReadAsync(string key, long position, CancellationToken cancellation);

    protected override async Task<ResultVersion?> NewestInputAsync(string key, CancellationToken cancellation) =>
        await history.PositionAsync(kind, key, cancellation) is > 0 and var position
            ? new ResultVersion(position, clock.Today(), Pipeline.ModelVersion)
            : null;

    protected sealed override async Task<Versioned<TInput>> LoadAsync(
        string key,
        ResultVersion wanted,
        CancellationToken cancellation
    ) => new Versioned<TInput>(wanted, await ReadAsync(key, wanted.Position, cancellation));
}
