using System.Collections.Concurrent;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Rules.Tests;

/// <summary>Inspection history, folded from facts in memory. A test holds its answers against PostgreSQL's.</summary>
internal sealed class MemoryHistory(DateOnly today) : IHistorySource
{
    private static readonly ConcurrentDictionary<string, PlantSettings> Parsed = new();

    private readonly Dictionary<StreamId, List<StoredFact<Fact>>> streams = [];
    private readonly Dictionary<string, ComponentDetails> register = [];
    private readonly Dictionary<string, Reading> readingsById = [];
    private readonly OrderedDictionary<string, (ReadingQuarantined Held, bool IsWaiting)> quarantine = [];
    private readonly HashSet<string> circuits = [];

    public ModelVersion Model => ModelVersion.Newest;

    public DateOnly Today { get; set; } = today;

    public long Position { get; private set; }

    public HashSet<string> Images { get; } = [];

    public IEnumerable<ReadingQuarantined> Waiting =>
        quarantine.Values.Where(entry => entry.IsWaiting).Select(entry => entry.Held);

    public List<QuarantineStay> Stays =>
        QuarantineStay.Of(quarantine.Values.Select(entry => entry.Held), Stream<Fact>(StreamId.Quarantine));

    public void Append(NewFact added)
    {
        var (stream, fact) = added;
        streams.TryAdd(stream, []);
        streams[stream].Add(new StoredFact<Fact>(stream.Key, ++Position, fact));
        switch (fact)
        {
            case ComponentRegistered registered:
                Register(registered.Details);
                break;
            case ComponentRevised revised:
                Register(revised.Details);
                break;
            case ComponentWithdrawn:
                register.Remove(stream.Key);
                break;
            case WallMeasured measured:
                readingsById.Add(measured.Reading.Id, measured.Reading);
                break;
            case ReadingWithdrawn withdrawn:
                readingsById.Remove(withdrawn.ReadingId);
                break;
            case ReadingQuarantined held:
                quarantine.Add(held.Entry, (held, IsWaiting: true));
                break;
            case QuarantineReleased released:
                Close(released.Entry);
                break;
            case QuarantineDiscarded discarded:
                Close(discarded.Entry);
                break;
            case QuarantineRestored restored:
                quarantine[restored.Entry] = (quarantine[restored.Entry].Held, IsWaiting: true);
                break;
        }
    }

    public IEnumerable<T> Stream<T>(StreamId stream, long upTo = HistoryReader.Now) =>
        streams
            .GetValueOrDefault(stream, [])
            .Where(stored => stored.Position <= upTo)
            .Select(stored => stored.Fact)
            .Cast<T>();

    public IEnumerable<StreamId> StreamsOf(StreamKind kind) => streams.Keys.Where(stream => stream.Kind == kind);

    public ComponentHistory? Component(string id, long upTo = HistoryReader.Now) =>
        ComponentHistory.From(Stream<ComponentFact>(StreamId.Component(id), upTo));

    public IReadOnlyList<StoredFact<Fact>> Stored(StreamId stream) => streams.GetValueOrDefault(stream, []);

    public PlantSettings Settings(long upTo = HistoryReader.Now) =>
        Parsed.GetOrAdd(
            Stream<SettingsChanged>(StreamId.Settings, upTo).LastOrDefault()?.Json ?? "{}",
            Model.ParseSettings
        );

    public PlantEquipment Equipment(long upTo = HistoryReader.Now)
    {
        var facts = Stored(StreamId.Equipment).Where(stored => stored.Position <= upTo);
        return new PlantEquipment(
            EquipmentList.Empty.With(
                facts.Select(stored => new EquipmentEntry((EquipmentFact)stored.Fact, stored.Position))
            ),
            Settings(upTo)
        );
    }

    public Task<PlantEquipment> EquipmentAsync() => Task.FromResult(Equipment());

    public PlantHistory Plant(long upTo = HistoryReader.Now) =>
        new(
            Equipment(upTo),
            [
                .. StreamsOf(StreamKind.Component)
                    .Select(stream => Component(stream.Key, upTo))
                    .OfType<ComponentHistory>(),
            ]
        );

    public Task<long> PositionAsync() => Task.FromResult(Position);

    public Task<List<StoredFact<Fact>>> FactsAsync(IEnumerable<StreamId> wanted) =>
        Task.FromResult(
            wanted
                .SelectMany(stream => streams.GetValueOrDefault(stream, []))
                .OrderBy(stored => stored.Position)
                .ToList()
        );

    public Task<PlantSettings> SettingsAsync(long position) => Task.FromResult(Settings(position));

    public Task<CircuitHistory> CircuitAsync(string id) => Task.FromResult(Plant().Circuit(id));

    public Task<bool> HasCircuitAsync(string id) => Task.FromResult(circuits.Contains(id));

    public Task<Dictionary<string, ComponentDetails>> RegisterAsync(IEnumerable<string>? ids) =>
        Pick(register, ids ?? register.Keys, row => row);

    public Task<Dictionary<string, Reading>> ReadingsAsync(IEnumerable<string> ids) =>
        Pick(readingsById, ids, reading => reading);

    public Task<(string Component, string Day)?> FindReadDayAsync(Reading[] readings)
    {
        bool IsRead(Reading reading) =>
            Stream<Fact>(StreamId.Component(reading.Component))
                .OfType<WallMeasured>()
                .Any(fact => fact.Reading.Date == reading.Date && readingsById.ContainsKey(fact.Reading.Id));

        return Task.FromResult<(string, string)?>(
            Array.Find(readings, IsRead) is { } found ? (found.Component, found.Date.Iso()) : null
        );
    }

    public Task<List<string>> ImportedComponentsAsync(string import, long after) =>
        Task.FromResult(
            StreamsOf(StreamKind.Component)
                .Where(stream => Stream<ComponentFact>(stream).Any(fact => fact.Import == import))
                .Select(stream => stream.Key)
                .ToList()
        );

    public Task<Dictionary<string, bool>> QuarantineStatesAsync(IEnumerable<string> entries) =>
        Pick(quarantine, entries, entry => entry.IsWaiting);

    public Task<ReadingQuarantined?> WaitingAsync(string entry) =>
        Task.FromResult(Waiting.FirstOrDefault(held => held.Entry == entry));

    public Task<QuarantineStay?> StayAsync(string entry) =>
        Task.FromResult(Stays.Find(stay => stay.Held.Entry == entry));

    public Task<List<ReadingQuarantined>> WaitingForAsync(IEnumerable<string> components) =>
        Task.FromResult(Waiting.Where(held => components.Contains(held.Draft.Component)).ToList());

    public Task<List<ReadingQuarantined>> WaitingUnderAsync(IEnumerable<string> readings)
    {
        var ids = readings.ToHashSet<string?>();
        return Task.FromResult(Waiting.Where(held => ids.Contains(held.Draft.Id)).ToList());
    }

    public Task<List<QuarantineStay>> StaysUnderAsync(IEnumerable<string> readings)
    {
        var ids = readings.ToHashSet<string?>();
        return Task.FromResult(Stays.FindAll(stay => ids.Contains(stay.Held.Draft.Id)));
    }

    public Task<List<ReadingQuarantined>> WaitingAfterAsync(string entry, int count) =>
        Task.FromResult(
            Waiting
                .Where(held => string.CompareOrdinal(held.Entry, entry) > 0)
                .OrderBy(held => held.Entry, StringComparer.Ordinal)
                .Take(count)
                .ToList()
        );

    public Task<bool> HasImageAsync(string id) => Task.FromResult(Images.Contains(id));

    private static Task<Dictionary<string, TValue>> Pick<TRow, TValue>(
        IReadOnlyDictionary<string, TRow> rows,
        IEnumerable<string> ids,
        Func<TRow, TValue> value
    ) => Task.FromResult(ids.Distinct().Where(rows.ContainsKey).ToDictionary(id => id, id => value(rows[id])));

    private void Register(ComponentDetails details)
    {
        register[details.Id] = details;
        circuits.Add(details.Circuit);
    }

    private void Close(string entry) => quarantine[entry] = (quarantine[entry].Held, IsWaiting: false);
}
