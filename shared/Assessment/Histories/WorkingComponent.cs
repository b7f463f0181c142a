using System.Globalization;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Histories;

/// <summary>
/// A component's history while a batch adds to it. A fact about one reading costs the same however many readings the wall has.
/// </summary>
internal sealed class WorkingComponent
{
    private readonly OrderedDictionary<string, RecordedReading> readings = [];

    /// <summary>An id stays listed under a day that it has been corrected away from.</summary>
    private readonly Dictionary<DateOnly, List<string>> idsByDay = [];

    private WorkingComponent(List<ComponentFact> stream, ComponentHistory history)
    {
        Stream = stream;
        Take(history);
    }

    /// <summary>With the facts that were applied here.</summary>
    public List<ComponentFact> Stream { get; }

    /// <summary>Completes the wall, where a rule needs its minimum.</summary>
    public PlantEquipment Equipment { get; private init; } = PlantEquipment.None;

    /// <summary>All but the readings.</summary>
    public ComponentHistory Life { get; private set; } = null!;

    public IEnumerable<RecordedReading> Readings => readings.Values;

    /// <summary>Null if the facts leave no registered component.</summary>
    public static WorkingComponent? From(IEnumerable<ComponentFact> facts, PlantEquipment? equipment = null)
    {
        var stream = facts.ToList();
        return ComponentHistory.From(stream) is { } history
            ? new WorkingComponent(stream, history) { Equipment = equipment ?? PlantEquipment.None }
            : null;
    }

    /// <summary>The reading that a fact records or changes. Null for any other fact.</summary>
    public static string? ReadingOf(ComponentFact fact) =>
        fact switch
        {
            WallMeasured measured => measured.Reading.Id,
            ReadingCorrected corrected => corrected.Reading.Id,
            ReadingExcluded excluded => excluded.ReadingId,
            ReadingReinstated reinstated => reinstated.ReadingId,
            ReadingConfirmed confirmed => confirmed.ReadingId,
            _ => null,
        };

    public RecordedReading? Find(string? id) =>
        id is not null && readings.TryGetValue(id, out var found) ? found : null;

    public ComponentHistory Whole() => Life with { Readings = [.. readings.Values] };

    /// <summary>The history with only the reading that has this id, or else those of this date.</summary>
    public ComponentHistory Narrowed(string? idOrDate)
    {
        if (Find(idOrDate) is { } named)
        {
            return Life with { Readings = [named] };
        }

        if (!DateOnly.TryParseExact(idOrDate, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day))
        {
            return Life;
        }

        var listed = idsByDay
            .GetValueOrDefault(day, [])
            .Distinct()
            .OrderBy(readings.IndexOf)
            .Select(id => readings[id]);
        return Life with { Readings = [.. listed.Where(recorded => recorded.Reading.Date == day)] };
    }

    /// <param name="fact">Any but one that takes the component out of history.</param>
    public void Apply(ComponentFact fact)
    {
        Stream.Add(fact);
        if (fact is RecordWithdrawn or ReadingWithdrawn or InspectionDeferred or InspectionAdvanced)
        {
            readings.Clear();
            idsByDay.Clear();
            Take(ComponentHistory.From(Stream)!);
            return;
        }

        var touched = Find(ReadingOf(fact)) is { } reading ? Life with { Readings = [reading] } : Life;
        Take(touched.With(fact)!);
    }

    private void Take(ComponentHistory history)
    {
        Life = history with { Readings = [] };
        foreach (var recorded in history.Readings)
        {
            var reading = recorded.Reading;
            if (Find(reading.Id)?.Reading.Date != reading.Date)
            {
                if (!idsByDay.TryGetValue(reading.Date, out var ids))
                {
                    idsByDay[reading.Date] = ids = [];
                }

                ids.Add(reading.Id);
            }

            readings[reading.Id] = recorded;
        }
    }
}
