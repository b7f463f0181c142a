using Npgsql;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Uncertainty;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Uncertainty;
using RbiPlatform.History;
using RbiPlatform.Reporting.Records;
using RbiPlatform.Reporting.Replay;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Uncertainty;

internal sealed class FactorQueries(NpgsqlDataSource database, HistoryReader history, TimeProvider clock) : ILiveReplay
{
    /// <summary>The open factors, the most important first.</summary>
    /// <param name="circuit">Null for all.</param>
    public async Task<Live<IReadOnlyList<FactorAssessment>>> GradedAsync(
        string? circuit,
        CancellationToken cancellation
    )
    {
        var graded = new List<FactorAssessment>();
        var behind = false;
        foreach (
            var (key, changed) in (await history.FactorChangesAsync(cancellation)).Where(entry =>
                entry.Key == (circuit ?? entry.Key)
            )
        )
        {
            var position = Math.Max(changed, await history.PositionAsync(StreamKind.Circuit, key, cancellation));
            var stored = await RecordResults.Factors.LoadAsync(Sql.On(database), key, cancellation);
            behind |= !(stored?.Version).Covers(new ResultVersion(position, clock.Today(), Pipeline.ModelVersion));
            graded.AddRange(stored?.Value ?? []);
        }

        return new Live<IReadOnlyList<FactorAssessment>>(FactorAssessor.Ranked(graded), behind);
    }

    public async Task<IReadOnlyList<ReplayedPlan>> ReplayAsync(CancellationToken cancellation)
    {
        var comparison = new Comparison();
        var circuits = (await history.FactorChangesAsync(cancellation)).Keys;
        foreach (var circuit in circuits)
        {
            if (await RecordResults.Factors.LoadAsync(Sql.On(database), circuit, cancellation) is var (version, stored))
            {
                var (factors, plant) = await history.CircuitFactorsAsync(circuit, version.Position, cancellation);
                comparison.Add(stored, FactorAssessor.Assess(factors, plant, version.AsOf), factor => factor.Id);
            }
        }

        return circuits.Count == 0 ? [] : [comparison.Result(StreamKind.Factors.Name, "The uncertainty factors")];
    }
}
