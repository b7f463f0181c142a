using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Components;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.FieldReadings;

/// <summary>Gathers the facts of a decision about readings, and answers as if they were stored. The state stays as it is.</summary>
internal sealed class ReadingLedger(ReadingState state, DateOnly today)
{
    private readonly List<NewFact> facts = [];
    private readonly Dictionary<string, Reading> added = [];
    private readonly Dictionary<string, bool> isWaiting = new(state.IsWaiting);
    private readonly Dictionary<string, WorkingComponent?> components = [];
    private readonly Dictionary<string, List<ReadingQuarantined>> waitingByReading = state
        .Waiting.GroupBy(held => held.Draft.Id ?? "")
        .ToDictionary(entries => entries.Key, entries => entries.ToList());

    public IReadOnlyList<NewFact> Facts => facts;

    /// <summary>Null if it is not registered. The state must hold its stream.</summary>
    public WorkingComponent? Component(string id)
    {
        if (!components.TryGetValue(id, out var component))
        {
            var history = ComponentHistory.From(state.Streams[id]);
            components[id] = component = history is null ? null : new WorkingComponent(history);
        }

        return component;
    }

    /// <param name="readings">All that are judged together.</param>
    public ReadingValidator ValidatorFor(IReadOnlyList<Reading> readings) =>
        ReadingValidator.For(
            readings,
            state.Register,
            id => Component(id)?.Readings.Select(recorded => recorded.Reading) ?? [],
            today
        );

    /// <summary>The reading with this id, as it was first sent.</summary>
    public Reading? Find(string? id) => state.Stored.GetValueOrDefault(id ?? "") ?? added.GetValueOrDefault(id ?? "");

    /// <summary>Null if there is no such entry in quarantine.</summary>
    public bool? IsWaiting(string entry) => isWaiting.TryGetValue(entry, out var waits) ? waits : null;

    public List<ReadingQuarantined> WaitingUnder(string reading) =>
        waitingByReading.GetValueOrDefault(reading, []).FindAll(held => IsWaiting(held.Entry) != false);

    public void Record(string component, ComponentFact fact)
    {
        facts.Add(NewFact.Of(component, fact));
        if (state.Streams.ContainsKey(component))
        {
            Component(component)?.Apply(fact);
        }
    }

    /// <param name="reading">One that has passed the <see cref="ReadingValidator"/>.</param>
    /// <returns>False if it is stored already.</returns>
    public bool RecordIfNew(Reading reading, Stamp stamp)
    {
        if (Find(reading.Id) is not null)
        {
            return false;
        }

        added.Add(reading.Id, reading);
        Record(reading.Component, new WallMeasured(reading, stamp));
        return true;
    }

    public void Hold(ReadingQuarantined held)
    {
        facts.Add(new NewFact(StreamId.Quarantine, held));
        isWaiting[held.Entry] = true;
        waitingByReading.TryAdd(held.Draft.Id ?? "", []);
        waitingByReading[held.Draft.Id ?? ""].Add(held);
    }

    /// <summary>Takes an entry out of quarantine, and closes the concern that it raised on its wall.</summary>
    public void Close(ReadingQuarantined held, Fact closing)
    {
        facts.Add(new NewFact(StreamId.Quarantine, closing));
        isWaiting[held.Entry] = false;
        if (
            held.Draft.Component is { } id
            && Component(id)?.Life.Concerns.Any(recorded => recorded.Concern.Id == held.Entry) == true
        )
        {
            Record(id, new ConcernClosed(held.Entry, "The reading has left quarantine.", closing.Recorded));
        }
    }
}
