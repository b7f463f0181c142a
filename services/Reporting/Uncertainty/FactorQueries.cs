using Npgsql;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Uncertainty;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Uncertainty;
using RbiPlatform.History;
using RbiPlatform.History.Results;
using RbiPlatform.Reporting.OnDemand;
using RbiPlatform.Reporting.Records;
using RbiPlatform.Reporting.Replay;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Uncertainty;

internal sealed class FactorQueries(
    NpgsqlDataSource database,
    HistoryReader history,
    ModelCatalog models,
    TimeProvider clock
) : ILiveReplay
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
        var changes = await history.FactorChangesAsync(cancellation);
        foreach (var (key, changed) in changes.Where(entry => circuit is null || entry.Key == circuit))
        {
            var position = Math.Max(changed, await history.PositionAsync(StreamKind.Circuit, key, cancellation));
            var stored = await PublishedResults.Factors.LoadAsync(Sql.On(database), key, cancellation);
            behind |= !(stored?.Version).Covers(new ResultVersion(position, clock.Today(), models.Newest.Number));
            graded.AddRange(stored?.Value ?? []);
        }

        return new Live<IReadOnlyList<FactorAssessment>>(FactorAssessor.Ranked(graded), behind);
    }

    public async Task<IReadOnlyList<ReplayedPlan>> ReplayAsync(Computation computation)
    {
        var cancellation = computation.Cancellation;
        var comparison = new Comparison();
        var circuits = (await history.FactorChangesAsync(cancellation)).Keys;
        foreach (var circuit in circuits)
        {
            if (
                await PublishedResults.Factors.LoadAsync(Sql.On(database), circuit, cancellation)
                is var (version, stored)
            )
            {
                var model = models.Get(version.Model);
                var again = await computation.StepAsync(async () =>
                {
                    var (factors, plant) = await history
                        .For(model)
                        .CircuitFactorsAsync(circuit, version.Position, cancellation);
                    return model.GradeFactors(factors, plant, version.AsOf);
                });
                comparison.Add(stored, again, factor => factor.Id);
            }
        }

        return circuits.Count == 0 ? [] : [comparison.Result(StreamKind.Factors.Name, "The uncertainty factors")];
    }
}
