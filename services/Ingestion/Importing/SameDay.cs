using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;

namespace RbiPlatform.Ingestion.Importing;

/// <summary>A file that is corrected and imported again would add the right value beside the wrong one. This notices.</summary>
internal static class SameDay
{
    /// <summary>A correction changes few readings, and looking at more would slow a large import down.</summary>
    private const int MostLookedAt = 5_000;

    /// <summary>A component and day of these new readings for which a reading is stored already.</summary>
    public static async Task<(string Component, string Day)?> FindAsync(
        Sql sql,
        IEnumerable<Reading> readings,
        CancellationToken cancellation
    )
    {
        var sample = readings.Take(MostLookedAt).ToArray();
        return (
            await sql.ListAsync<(string, string)?>(
                $"""
                select new.component, new.day from unnest($1, $2) new (component, day), lateral (
                    select from ingestion.mt_events fact
                    where fact.stream_id = '{StreamKind.Component}/' || new.component and fact.type = $3 and fact.data #>> '{"{reading,date}"}' = new.day
                      and exists (select from ingestion.readings where id = fact.data #>> '{"{reading,id}"}')
                    limit 1) stored
                limit 1
                """,
                [
                    Array.ConvertAll(sample, reading => reading.Component),
                    Array.ConvertAll(sample, reading => $"{reading.Date:O}"),
                    FactStore.NameOf(typeof(WallMeasured)),
                ],
                row => (row.GetString(0), row.GetString(1)),
                cancellation
            )
        ).FirstOrDefault();
    }
}
