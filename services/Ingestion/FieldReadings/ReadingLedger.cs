using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Intake.Readings;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.FieldReadings;

/// <summary>Gathers the facts of a decision about readings, and answers as if they were stored. The state stays as it is.</summary>
internal sealed class ReadingLedger(ReadingState state, DateOnly today)
{
    private readonly List<NewFact> facts = [];
    private readonly Dictionary<string, Reading> added = [];
    private readonly Dictionary<string, HashSet<string>> imported = [];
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
            components[id] = component = WorkingComponent.From(state.Streams[id], state.Equipment);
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
        if (Find(reading.Id) is { } stored)
        {
            if (state.Streams.ContainsKey(stored.Component) && HeldOnlyByImports(stored.Component).Remove(stored.Id))
            {
                Record(stored.Component, new ReadingRepeated(stored.Id, stamp));
            }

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

    /// <summary>The open concern that an entry of the quarantine has raised on its wall, if it has raised one.</summary>
    public WallConcern? ConcernOf(ReadingQuarantined held) =>
        held.Draft.Component is { } id
            ? Component(id)?.Life.Concerns.FirstOrDefault(recorded => recorded.Concern.Id == held.Entry)?.Concern
            : null;

    /// <summary>Takes an entry out of quarantine, and closes the concern that it raised on its wall.</summary>
    /// <param name="isEngineer">Otherwise a concern stays, unless the reading goes into history as it was sent.</param>
    /// <returns>The wall on which a concern stays, if one does.</returns>
    public string? Close(ReadingQuarantined held, Fact closing, bool isEngineer = false)
    {
        facts.Add(new NewFact(StreamId.Quarantine, closing));
        isWaiting[held.Entry] = false;
        var stamp = closing.Recorded;
        var released = (closing as QuarantineReleased)?.Reading;
        var raised = ConcernOf(held);
        if (raised is not null)
        {
            Record(raised.Component, new ConcernClosed(held.Entry, "The reading has left quarantine.", stamp));
        }

        // Under an id that the register lacked, it could flag no wall until now.
        var concern = raised ?? (released is null ? null : ConcernAt(released.Component, held));
        if (isEngineer || concern is null || held.Draft.IsKeptBy(released, concern))
        {
            return null;
        }

        var sent = concern.ThicknessMm is { } mm ? $"{mm:G4} mm" : "An entry that speaks of a hole";
        var remark = held.Draft.Note is { } note ? $" with the remark “{note}”" : "";
        var change = released is null
            ? "changed it or struck it out"
            : $"sent it again as {released.ThicknessMm:G4} mm on {released.Date:O}";
        var text = $"{sent} was entered{remark}, and {stamp.By} {change}.";
        var kept = new WallConcern($"{held.Entry}/changed", concern.Component, concern.Date, text)
        {
            Kind = concern.Kind,
        };
        Record(concern.Component, new ConcernRaised(kept, stamp));
        return concern.Component;
    }

    private WallConcern? ConcernAt(string component, ReadingQuarantined held) =>
        ValidatorFor([]).ConcernOf(held with { Draft = held.Draft with { Component = component } });

    private HashSet<string> HeldOnlyByImports(string component)
    {
        if (!imported.TryGetValue(component, out var ids))
        {
            imported[component] = ids = [];
            foreach (var fact in state.Streams[component])
            {
                _ = fact switch
                {
                    WallMeasured { Import: not null } measured => ids.Add(measured.Reading.Id),
                    WallMeasured measured => ids.Remove(measured.Reading.Id),
                    ReadingRepeated repeated => ids.Remove(repeated.ReadingId),
                    _ => false,
                };
            }
        }

        return ids;
    }
}
