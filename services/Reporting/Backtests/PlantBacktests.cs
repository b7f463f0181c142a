using System.Collections.Concurrent;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Backtests;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Validation;
using RbiPlatform.History;
using RbiPlatform.Reporting.OnDemand;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Backtests;

/// <summary>Backtests the recorded history. It computes afresh each time, and records nothing.</summary>
internal sealed class PlantBacktests(HistoryReader history, TimeProvider clock)
{
    private readonly ConcurrentDictionary<string, (long Position, List<string> Warnings)> warnings = new();

    /// <param name="circuit">Null for the whole plant.</param>
    /// <param name="asOf">Later readings are left out. By default, today.</param>
    /// <param name="progress">Gets the share that is done.</param>
    public async Task<Backtest> RunAsync(
        string? circuit,
        DateOnly? asOf,
        Action<double>? progress,
        Computation computation
    )
    {
        var cancellation = computation.Cancellation;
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
            await computation.StepAsync(async () =>
            {
                var recorded = await history.CircuitAsync(id, position, cancellation);
                backtester.Add(recorded.Components.Count > 0 ? [recorded] : [], cancellation);
            });
            progress?.Invoke((index + 1.0) / ids.Count);
        }

        return await computation.StepAsync(backtester.Report);
    }

    /// <summary>
    /// Where the bands of a circuit's own model have failed. It is worked out again only when the circuit changes.
    /// </summary>
    public async Task<IReadOnlyList<string>> WarningsAsync(string circuit, Computation computation)
    {
        var cancellation = computation.Cancellation;
        var position = await history.PositionAsync(StreamKind.Circuit, circuit, cancellation);
        if (warnings.TryGetValue(circuit, out var known) && known.Position == position)
        {
            return known.Warnings;
        }

        var found = await computation.StepAsync(async () =>
        {
            var recorded = await history.CircuitAsync(circuit, position, cancellation);
            var model = recorded.Settings.ChosenModel();
            return WalkForward.Through(recorded, clock.Today(), [model], cancellation).Warnings(model);
        });
        warnings[circuit] = (position, found);
        return found;
    }
}
