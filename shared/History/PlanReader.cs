using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plans;

namespace RbiPlatform.History;

/// <summary>Reads drafted, approved and issued plans from their streams.</summary>
internal sealed class PlanReader(NpgsqlDataSource database)
{
    public const string Kind = "plan";

    private static readonly string Pages = FactStore.NameOf(typeof(PlanItemsListed));

    /// <summary>Newest first.</summary>
    public async Task<List<Plan>> AllAsync(CancellationToken cancellation) =>
        [
            .. (await FactsAsync("starts_with(stream_id, $2) and type <> $1", StreamId.Plan("").Name, cancellation))
                .GroupBy(f => f.Id, f => f.Fact)
                .Select(Fold)
                .Reverse(),
        ];

    /// <exception cref="RefusedException">There is no such plan.</exception>
    public async Task<Plan> PlanAsync(string id, CancellationToken cancellation) =>
        (await FactsAsync("stream_id = $2 and type <> $1", StreamId.Plan(id).Name, cancellation))
            .GroupBy(f => f.Id, f => f.Fact)
            .Select(Fold)
            .FirstOrDefault()
        ?? throw new RefusedException($"There is no plan '{id}'. 'rbi plan list' shows the ids.", RefusalKind.NotFound);

    public async Task<List<PlanItem>> ItemsAsync(string id, CancellationToken cancellation) =>
        [
            .. (await FactsAsync("stream_id = $2 and type = $1", StreamId.Plan(id).Name, cancellation)).SelectMany(
                page => ((PlanItemsListed)page.Fact).Items
            ),
        ];

    /// <summary>What each plan that lists a component said of it, by plan id.</summary>
    public async Task<Dictionary<string, PlanItem>> ItemsOfAsync(string component, CancellationToken cancellation) =>
        (
            await Sql.On(database)
                .ListAsync(
                    """
                    select stream_id, jsonb_path_query(data, '$.items[*] ? (@.component == $id)', jsonb_build_object('id', $2::text))
                    from design.mt_events where type = $1
                    """,
                    [Pages, component],
                    row =>
                        (
                            StreamId.Parse(row.GetString(0)).Key,
                            System.Text.Json.JsonSerializer.Deserialize<PlanItem>(
                                row.GetFieldValue<byte[]>(1),
                                ProductJson.Stored
                            )!
                        ),
                    cancellation
                )
        ).ToDictionary();

    private static Plan Fold(IGrouping<string, Fact> facts)
    {
        var draft = (PlanDrafted)facts.First();
        var approval = facts.OfType<PlanApproved>().FirstOrDefault();
        return new Plan(facts.Key, draft.Title, draft.Basis, draft.Until, draft.Items, draft.Recorded)
        {
            Factors = draft.Factors,
            Review = approval?.Review,
            Approved = approval?.Recorded,
            Issued = facts.OfType<PlanIssued>().FirstOrDefault()?.Recorded,
        };
    }

    private Task<List<(string Id, Fact Fact)>> FactsAsync(
        string where,
        string stream,
        CancellationToken cancellation
    ) =>
        Sql.On(database)
            .ListAsync(
                $"select stream_id, type, data from design.mt_events where {where} order by seq_id",
                [Pages, stream],
                row =>
                    (
                        StreamId.Parse(row.GetString(0)).Key,
                        FactStore.Read(row.GetString(1), row.GetFieldValue<byte[]>(2))
                    ),
                cancellation
            );
}
