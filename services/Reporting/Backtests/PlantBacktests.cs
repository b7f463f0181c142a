using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Backtests;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Validation;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Backtests;

/// <summary>Backtests the recorded history. It computes afresh each time, and records nothing.</summary>
internal sealed class PlantBacktests(HistoryReader history, TimeProvider clock) : IDisposable
{
    /// <summary>One circuit at a time, whoever asks, so that backtests cannot crowd out the live plan.</summary>
    private readonly SemaphoreSlim oneAtATime = new(1);

    private readonly Dictionary<string, (long Position, List<string> Warnings)> warnings = new(StringComparer.Ordinal);

    /// <param name="circuit">Null for the whole plant.</param>
    /// <param name="asOf">Later readings are left out. By default, today.</param>
    /// <param name="progress">Gets the share that is done.</param>
    public async Task<Backtest> RunAsync(
        string? circuit,
        DateOnly? asOf,
        Action<double>? progress,
        CancellationToken cancellation
    )
    {
        var date = asOf ?? clock.Today();
        Require.Past("asOf", date, 1900, clock.Today());
        var position = await history.PositionAsync(cancellation);
        var all = await history.KeysAsync(StreamKind.Circuit, cancellation);
        if (circuit is not null && !all.Contains(circuit))
        {
            throw new RefusedException(
                $"There is no circuit '{circuit}'. Check the id against the register; letter case matters.",
                RefusalKind.NotFound
            );
        }

        var backtester = new Backtester(date);
        var ids = circuit is null ? all : [circuit];
        foreach (var (index, id) in ids.Index())
        {
            await oneAtATime.WaitAsync(cancellation);
            try
            {
                var recorded = await history.CircuitAsync(id, position, cancellation);
                await Task.Run(
                    () => backtester.Add(recorded.Components.Count > 0 ? [recorded] : [], cancellation),
                    cancellation
                );
            }
            finally
            {
                oneAtATime.Release();
            }

            progress?.Invoke((index + 1.0) / ids.Count);
        }

        return backtester.Report();
    }

    /// <summary>
    /// Where the bands of a circuit's own model have failed. It is worked out again only when the circuit changes.
    /// </summary>
    public async Task<IReadOnlyList<string>> WarningsAsync(string circuit, CancellationToken cancellation)
    {
        var position = await history.PositionAsync(StreamKind.Circuit, circuit, cancellation);
        await oneAtATime.WaitAsync(cancellation);
        try
        {
            if (!warnings.TryGetValue(circuit, out var known) || known.Position != position)
            {
                var recorded = await history.CircuitAsync(circuit, position, cancellation);
                var model = recorded.Settings.ChosenModel();
                var walk = await Task.Run(
                    () => WalkForward.Through(recorded, clock.Today(), [model], cancellation),
                    cancellation
                );
                known = (position, walk.Warnings(model));
                warnings[circuit] = known;
            }

            return known.Warnings;
        }
        finally
        {
            oneAtATime.Release();
        }
    }

    public void Dispose() => oneAtATime.Dispose();
}
