using Npgsql;
using RbiPlatform.Assessment.Jackets;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.History;
using RbiPlatform.History.Results;
using RbiPlatform.Reporting.Records;

namespace RbiPlatform.Reporting.Jackets;

internal sealed class JacketQueries(
    NpgsqlDataSource database,
    HistoryReader history,
    ModelCatalog models,
    TimeProvider clock
)
    : RecordQueries<JacketFact, JacketPlan>(
        database,
        history,
        models,
        clock,
        StreamKind.Jacket,
        PublishedResults.JacketPlans
    )
{
    public Task<Live<IReadOnlyList<JacketSummary>>> AllAsync(CancellationToken cancellation) =>
        LoadAllAsync(JacketSummaryStage.Summaries, cancellation);

    protected override JacketPlan Compute(List<JacketFact> facts, ModelVersion model, DateOnly asOf) =>
        model.PlanJacket(JacketHistory.From(facts)!, asOf);

    protected override RefusedException NotFound(string id) => JacketDecisions.NotFound(id);

    protected override string Title(string id) => $"The plan of jacket {id}";
}
