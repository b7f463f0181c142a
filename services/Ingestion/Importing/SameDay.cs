using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;

namespace RbiPlatform.Ingestion.Importing;

/// <summary>A file that is corrected and imported again would add the right value beside the wrong one. This notices.</summary>
internal static class SameDay
{
    /// <summary>A correction changes few readings, and looking at more would slow a large import down.</summary>
    private const int MostLookedAt = 5_000;

    /// <summary>A component and day of these new readings for which a reading is stored already.</summary>
    public static Task<(string Component, string Day)?> FindAsync(
        Sql sql,
        IEnumerable<Reading> readings,
        CancellationToken cancellation
    ) => EventTable.FindReadDayAsync(sql, [.. readings.Take(MostLookedAt)], cancellation);
}
