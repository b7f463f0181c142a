using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.History;

namespace RbiPlatform.Reporting.Quarantine;

internal static class QuarantineQueries
{
    /// <summary>Unlikely values first, since one may be a wall that is nearly through.</summary>
    public const string ByUrgency = "urgency";

    public const string ByArrival = "arrival";

    public static async Task<QuarantinePage> PageAsync(Sql sql, ListQuery query, CancellationToken cancellation)
    {
        var matching = $"and {ListQuery.HoldsWords("fact")}";
        var order = query.Order == ByArrival ? "arrival" : "not urgent";
        var rest = $"{matching} order by {order} {query.Direction}, arrival offset $2 limit $3";
        return new QuarantinePage(
            await QuarantineReader.WaitingAsync(sql, rest, [query.Words, query.Skip, query.Take], cancellation),
            await sql.ValueAsync<int>(
                $"select count(*)::int from ingestion.quarantine where waiting {matching}",
                [query.Words],
                cancellation
            )
        );
    }
}
