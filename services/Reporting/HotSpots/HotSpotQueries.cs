using Npgsql;
using RbiPlatform.Assessment.HotSpots;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.History;
using RbiPlatform.History.Results;
using RbiPlatform.Reporting.Records;

namespace RbiPlatform.Reporting.HotSpots;

internal sealed class HotSpotQueries(
    NpgsqlDataSource database,
    HistoryReader history,
    ModelCatalog models,
    TimeProvider clock
)
    : RecordQueries<CampaignFact, HotSpotCampaign>(
        database,
        history,
        models,
        clock,
        StreamKind.HotSpots,
        PublishedResults.HotSpots
    )
{
    public Task<Live<IReadOnlyList<HotSpotCampaign>>> AllAsync(CancellationToken cancellation) =>
        LoadAllAsync(PublishedResults.HotSpots, cancellation);

    protected override HotSpotCampaign Compute(List<CampaignFact> facts, ModelVersion model, DateOnly asOf) =>
        model.AssessHotSpots(HotSpotGroupHistory.From(facts)!, asOf);

    protected override RefusedException NotFound(string id) => HotSpotDecisions.NotFound(id);

    protected override string Title(string id) => $"The advice of hot-spot campaign {id}";
}
