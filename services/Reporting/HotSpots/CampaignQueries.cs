using Npgsql;
using RbiPlatform.Assessment.HotSpots;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.History;
using RbiPlatform.Reporting.Records;

namespace RbiPlatform.Reporting.HotSpots;

internal sealed class CampaignQueries(NpgsqlDataSource database, HistoryReader history, TimeProvider clock)
    : RecordQueries<CampaignFact, HotSpotCampaign>(
        database,
        history,
        clock,
        StreamKind.HotSpots,
        RecordResults.Campaigns
    )
{
    public Task<Live<IReadOnlyList<HotSpotCampaign>>> AllAsync(CancellationToken cancellation) =>
        LoadAllAsync(RecordResults.Campaigns, cancellation);

    protected override HotSpotCampaign Compute(List<CampaignFact> facts, DateOnly asOf) =>
        CampaignHistory.From(facts)!.Assess(asOf);

    protected override RefusedException NotFound(string id) => CampaignDecisions.NotFound(id);

    protected override string Title(string id) => $"The advice of hot-spot campaign {id}";
}
