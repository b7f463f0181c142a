using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.History;
using RbiPlatform.History.Equipment;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Reporting.Status;

/// <summary>How far the dashboard's figures have followed history, the calendar and the newest model version.</summary>
internal sealed class LivePlanStatus(NpgsqlDataSource database, HistoryReader history, TimeProvider clock)
    : CommandHandler<GetPlatformStatus, PlatformStatus>
{
    private const string Behind = """
        shown.key is null or shown.position < least(circuit.position, $2) or shown.as_of < $3 or shown.model < $4
        """;

    /// <summary>Readings that wait for an import lie beyond the end of history, and count as one circuit.</summary>
    private const string Deferred = """
        select 1 from ingestion.inbox where $2 > (select coalesce(max(position), 0) from ingestion.subjects) limit 1
        """;

    private const string Circuits = """
        from ingestion.subjects circuit left join reporting.circuits shown using (key) where circuit.kind = $1
        """;

    public override async Task<PlatformStatus> HandleAsync(GetPlatformStatus command, CancellationToken cancellation)
    {
        var end = await history.PositionAsync(cancellation);
        var rows = await Sql.On(database)
            .ListAsync<Counts>(
                $"""
                select count(*)::int as circuits,
                    greatest((count(*) filter (where {Behind}))::int, ({Deferred})) as pending,
                    (select count(*)::int from reporting.failed_circuits) as failed
                {Circuits}
                """,
                Parameters(command.Position ?? HistoryReader.Now),
                cancellation
            );

        // Equipment follows the circuits, so it is asked after them. It counts as one more.
        var isBehind =
            rows[0].Pending == 0 && await IsEquipmentBehindAsync(command.Position ?? HistoryReader.Now, cancellation);
        return new PlatformStatus(end, rows[0].Circuits, isBehind ? 1 : rows[0].Pending, rows[0].Failed);
    }

    /// <summary>Up to the end of history.</summary>
    public Task<PlatformStatus> NowAsync(CancellationToken cancellation) =>
        HandleAsync(new GetPlatformStatus(null), cancellation);

    public async Task<List<RecomputeKey>> PendingAsync(CancellationToken cancellation)
    {
        var rows = await Sql.On(database)
            .ListAsync<PendingCircuit>(
                $"select key, circuit.position {Circuits} and ({Behind})",
                Parameters(HistoryReader.Now),
                cancellation
            );
        return rows.ConvertAll(row => new RecomputeKey(StreamKind.Circuit, row.Key, row.Position));
    }

    public async Task<bool> IsEquipmentBehindAsync(long position, CancellationToken cancellation) =>
        (await EquipmentProgress.ReadAsync(Sql.On(database), cancellation)).IsBehind(
            clock.Today(),
            history.Model.Number,
            position
        );

    private object[] Parameters(long position) =>
        [StreamKind.Circuit.Name, position, clock.Today(), history.Model.Number];

    private sealed record Counts(int Circuits, int Pending, int Failed);

    private sealed record PendingCircuit(string Key, long Position);
}
