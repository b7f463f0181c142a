namespace RbiPlatform.History.Equipment;

/// <summary>How far the live risk of equipment has followed history, the calendar and its walls' forecasts.</summary>
/// <param name="Wanted">The position of the last change of the list or the settings.</param>
/// <param name="Position">The one that the results rest on. Null before the first run, as are the next two.</param>
/// <param name="Run">Counts the computations. Each result bears the number of the one that stored it.</param>
/// <param name="WaitingSince">The earliest position of a circuit whose walls have changed since they were taken in.</param>
internal sealed record EquipmentProgress(
    long Wanted,
    long SettingsPosition,
    long? Position,
    DateOnly? AsOf,
    int? Model,
    long Run,
    long? WaitingSince
)
{
    public static async Task<EquipmentProgress> ReadAsync(Sql sql, CancellationToken cancellation)
    {
        const string Query = """
            select greatest(list.position, settings.position, 0) as wanted, coalesce(settings.position, 0) as settings_position,
                done.position, done.as_of, done.model, coalesce(done.run, 0) as run,
                (select min(position) from design.equipment_waiting) as waiting_since
            from (select) one
                left join design.equipment_progress done on true
                left join ingestion.subjects list on list.kind = $1
                left join ingestion.subjects settings on settings.kind = $2
            """;
        return (
            await sql.ListAsync<EquipmentProgress>(
                Query,
                [StreamKind.Equipment.Name, StreamKind.Settings.Name],
                cancellation
            )
        )[0];
    }

    /// <summary>Whether the results lack a fact up to a position, or are of an earlier day or model.</summary>
    public bool IsBehind(DateOnly today, int model, long position = HistoryReader.Now) =>
        (Position ?? 0) < Math.Min(Wanted, position) || WaitingSince <= position || AsOf < today || Model < model;
}
