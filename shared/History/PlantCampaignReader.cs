using Npgsql;
using RbiPlatform.Assessment.Shutdowns;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.History.Results;

namespace RbiPlatform.History;

/// <summary>Reads the terms of the plant's campaign, and what was last proposed for them.</summary>
internal sealed class PlantCampaignReader(NpgsqlDataSource database, HistoryReader history)
{
    public async Task<ShutdownHistory> ShutdownsAsync(long position, CancellationToken cancellation)
    {
        var facts = await history.StreamsAsync<Fact>(
            StreamKind.PlantCampaign,
            [StreamId.PlantKey],
            position,
            cancellation
        );
        return ShutdownHistory.From(facts.Select(stored => (stored.Position, stored.Fact)));
    }

    public async Task<PlantCampaignTerms?> TermsAsync(long position, CancellationToken cancellation) =>
        (await ShutdownsAsync(position, cancellation)).Terms;

    /// <summary>The last write that bears on the campaign: to its terms, or to any circuit. 0 if terms were never set.</summary>
    public Task<long> PositionAsync(CancellationToken cancellation) =>
        Sql.On(database)
            .ValueAsync<long>(
                "select max(position) from ingestion.subjects where kind in ($1, $2) having bool_or(kind = $1)",
                [StreamKind.PlantCampaign.Name, StreamKind.Circuit.Name],
                cancellation
            );

    /// <summary>Null if no terms are in force.</summary>
    public async Task<ProposedCampaign?> ProposedAsync(DateOnly today, CancellationToken cancellation)
    {
        var position = await PositionAsync(cancellation);
        if (await TermsAsync(position, cancellation) is not { } terms)
        {
            return null;
        }

        var stored = await PublishedResults.ShutdownCampaign.LoadAsync(
            Sql.On(database),
            StreamId.PlantKey,
            cancellation
        );
        return new ProposedCampaign(
            terms,
            stored?.Value.Campaign,
            stored?.Value.Failure,
            stored?.Version.Position ?? 0,
            (stored?.Version).Covers(new ResultVersion(position, today, history.Model.Number))
        );
    }
}
