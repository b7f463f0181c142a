using Npgsql;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.History.Rounds;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Ingestion.Recording;

/// <summary>Answers the rules' questions from PostgreSQL.</summary>
internal sealed class StoredHistory(NpgsqlDataSource database, HistoryReader reader, TimeProvider clock)
{
    /// <summary>On the writer's own connection, for one command.</summary>
    public IHistorySource In(HistoryTransaction transaction, CancellationToken cancellation) =>
        new Source(transaction.Sql, reader, clock.Today(), cancellation);

    /// <summary>Without a transaction, for one command.</summary>
    public IHistorySource Open(CancellationToken cancellation) =>
        new Source(Sql.On(database), reader, clock.Today(), cancellation);

    private sealed class Source(Sql sql, HistoryReader reader, DateOnly today, CancellationToken cancellation)
        : IHistorySource
    {
        public ModelVersion Model => reader.Model;

        public DateOnly Today => today;

        public Task<long> PositionAsync() => EventTable.LastPositionAsync(sql, cancellation);

        public async Task<List<StoredFact<Fact>>> FactsAsync(IEnumerable<StreamId> streams)
        {
            var facts = await EventTable.StreamsAsync(sql, streams, HistoryReader.Now, cancellation);
            return facts.ConvertAll(fact => new StoredFact<Fact>(fact.Stream.Key, fact.Position, fact.Read()));
        }

        public Task<PlantSettings> SettingsAsync(long position) => reader.SettingsAsync(position, cancellation);

        public Task<PlantEquipment> EquipmentAsync() => reader.EquipmentIfAnyAsync(cancellation);

        public Task<CircuitHistory> CircuitAsync(string id) => reader.CircuitAsync(id, HistoryReader.Now, cancellation);

        public async Task<bool> HasCircuitAsync(string id) =>
            await reader.PositionAsync(StreamKind.Circuit, id, cancellation) > 0;

        public Task<Dictionary<string, ComponentDetails>> RegisterAsync(IEnumerable<string>? ids) =>
            HistoryIndex.ComponentsAsync(sql, ids, cancellation);

        public Task<Dictionary<string, Reading>> ReadingsAsync(IEnumerable<string> ids) =>
            HistoryIndex.ReadingsAsync(sql, ids, cancellation);

        public Task<(string Component, string Day)?> FindReadDayAsync(Reading[] readings) =>
            EventTable.FindReadDayAsync(sql, readings, cancellation);

        public Task<List<string>> ImportedComponentsAsync(string import, long after) =>
            EventTable.ImportedComponentsAsync(sql, import, after, cancellation);

        public Task<Dictionary<string, bool>> QuarantineStatesAsync(IEnumerable<string> entries) =>
            QuarantineIndex.StatesAsync(sql, entries, cancellation);

        public async Task<ReadingQuarantined?> WaitingAsync(string entry) =>
            (await QuarantineReader.WaitingAsync(sql, "and entry = $1", [entry], cancellation)).SingleOrDefault();

        public Task<QuarantineStay?> StayAsync(string entry) => QuarantineIndex.StayAsync(sql, entry, cancellation);

        public Task<List<ReadingQuarantined>> WaitingForAsync(IEnumerable<string> components) =>
            QuarantineReader.WaitingAsync(
                sql,
                "and fact::json -> 'draft' ->> 'component' in (select unnest($1)) order by arrival",
                [components.ToArray()],
                cancellation
            );

        public Task<List<ReadingQuarantined>> WaitingUnderAsync(IEnumerable<string> readings) =>
            QuarantineReader.WaitingAsync(
                sql,
                "and reading = any($1) order by arrival",
                [readings.ToArray()],
                cancellation
            );

        public Task<List<QuarantineStay>> StaysUnderAsync(IEnumerable<string> readings) =>
            QuarantineIndex.StaysUnderAsync(sql, readings, cancellation);

        public Task<List<ReadingQuarantined>> WaitingAfterAsync(string entry, int count) =>
            QuarantineReader.WaitingAsync(sql, "and entry > $1 order by entry limit $2", [entry, count], cancellation);

        public Task<bool> HasImageAsync(string id) => ImageStore.HasAsync(sql, id, cancellation);
    }
}
