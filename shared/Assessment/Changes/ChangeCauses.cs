using System.Text.Json;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Operating;
using RbiPlatform.Assessment.OperatingChanges;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Changes;

/// <summary>
/// Says why a wall changed between two days: by its own records, or else by its circuit's, or else by time alone.
/// </summary>
internal sealed class ChangeCauses(CircuitOnDay before, CircuitOnDay after)
{
    private const string NewSettings = "The settings changed.";

    private readonly Dictionary<string, ComponentHistory> earlier = before.History.Components.ToDictionary(component =>
        component.Details.Id
    );
    private readonly Dictionary<string, ComponentHistory> later = after.History.Components.ToDictionary(component =>
        component.Details.Id
    );
    private string? shared;
    private bool? otherSettings;

    public string Of(string id)
    {
        var own = Own(id).ToList();
        var (was, now) = (before.Acceptances.GetValueOrDefault(id), after.Acceptances.GetValueOrDefault(id));
        if (now?.Lapsed is { } lapse && was?.Lapsed is null)
        {
            own.Add($"Its acceptance no longer holds. {lapse}");
        }

        if (now?.Doubted is { } doubt && was?.Doubted is null)
        {
            own.Add($"Its acceptance is in doubt. {doubt}");
        }

        own.AddRange(OfOperation(id));
        return own.Count == 0
            ? shared ??= Shared()
            : string.Join(' ', HaveOtherSettings() ? own.Append(NewSettings) : own);
    }

    private static Dictionary<string, RecordedReading> ReadingsBy(ComponentHistory component, DateOnly day) =>
        component
            .Readings.Where(recorded => recorded.Reading.Date <= day)
            .ToDictionary(recorded => recorded.Reading.Id);

    private static string Text<T>(T value) => JsonSerializer.Serialize(value, ProductJson.Stored);

    private bool HaveOtherSettings() => otherSettings ??= Text(before.History.Settings) != Text(after.History.Settings);

    private bool HasOtherOperation()
    {
        var reach = OperatingReach.Between(before.History.Equipment.List, after.History.Equipment.List);
        return reach.Circuits.Contains(after.History.Id)
            || later.Values.Any(wall =>
                NamedAttribute.Equipment.Of(wall.Details) is { } id && reach.Equipment.Contains(id)
            );
    }

    private string Shared()
    {
        if (HaveOtherSettings())
        {
            return NewSettings;
        }

        var changed = later
            .Keys.Where(id => Own(id).Any())
            .Union(earlier.Keys.Except(later.Keys))
            .Order(StringComparer.Ordinal)
            .ToList();
        return changed switch
        {
            [] when HasOtherOperation() => "Its circuit's process data, windows or changes of operation are new.",
            [] => "Time passed without a reading.",
            [var only] => $"Time passed, and {only} in its circuit has new records.",
            _ => $"Time passed, and {changed.Count:N0} other walls in its circuit have new records.",
        };
    }

    private IEnumerable<string> Own(string id)
    {
        var now = later[id];
        if (!earlier.TryGetValue(id, out var then))
        {
            return ["It is new in this circuit."];
        }

        return OfReadings(ReadingsBy(then, before.Day), ReadingsBy(now, after.Day)).Concat(OfLife(then, now));
    }

    private static IEnumerable<string> OfReadings(
        Dictionary<string, RecordedReading> then,
        Dictionary<string, RecordedReading> now
    )
    {
        var added = now
            .Values.Select(recorded => recorded.Reading)
            .Where(reading => !then.ContainsKey(reading.Id))
            .ToList();
        if (added.OrderBy(reading => reading.ThicknessMm).MaxBy(reading => reading.Date) is { } latest)
        {
            yield return $"It read {latest.ThicknessMm:0.0#} mm on {latest.Date.Iso()}{(added.Count > 1 ? $", the latest of {added.Count:N0} new readings" : "")}.";
        }

        foreach (var (id, old) in then.Where(pair => now.GetValueOrDefault(pair.Key) != pair.Value).Take(2))
        {
            var what = now.TryGetValue(id, out var changed) ? Verb(old, changed) : "withdrawn";
            yield return $"The reading of {old.Reading.Date.Iso()} was {what}.";
        }
    }

    private static string Verb(RecordedReading old, RecordedReading changed) =>
        changed.Status switch
        {
            _ when changed.Reading != old.Reading => "corrected",
            ReadingStatus.Excluded => "excluded",
            ReadingStatus.Confirmed => "confirmed",
            _ => old.Status == ReadingStatus.Excluded ? "reinstated" : "unconfirmed again",
        };

    private IEnumerable<string> OfLife(ComponentHistory then, ComponentHistory now)
    {
        var (old, present) = (Statements(then, before.Day), Statements(now, after.Day));
        var added = present.ExceptBy(old.Select(one => one.Key), one => one.Key).Select(one => one.Made);
        var gone = old.ExceptBy(present.Select(one => one.Key), one => one.Key).Select(one => one.Undone);
        var register = Text(now.OwnRow) == Text(then.OwnRow) ? [] : new[] { "Its register row changed." };
        return added.Concat(gone).Concat(register).Concat(OfEquipment(then, now)).Distinct();
    }

    private IEnumerable<string> OfOperation(string id)
    {
        var (then, now) = (before.Exposures.GetValueOrDefault(id), after.Exposures.GetValueOrDefault(id));
        if (now is not null && now.Sentence != then?.Sentence)
        {
            yield return now.Sentence;
        }
        else if (now is null && then is not null)
        {
            yield return "Its time outside an operating window no longer counts as unseen.";
        }

        foreach (
            var sentence in ChangeWording.Between(
                before.History.Equipment.List,
                before.Day,
                after.History.Equipment.List,
                after.Day,
                change => change.BearsOn(later[id].Details)
            )
        )
        {
            yield return sentence;
        }
    }

    private IEnumerable<string> OfEquipment(ComponentHistory then, ComponentHistory now)
    {
        if (
            NamedAttribute.Equipment.Of(now.OwnRow) is { } id
            && then.Inherited?.Basis != now.Inherited?.Basis
            && id == NamedAttribute.Equipment.Of(then.OwnRow)
        )
        {
            yield return $"Its equipment {id} changed. {EquipmentChanges.CauseOf(id, before.History.Equipment, after.History.Equipment)}";
        }
    }

    /// <summary>All that stands on a day apart from readings and the register, each with the words for its coming and its going.</summary>
    private static List<Statement> Statements(ComponentHistory wall, DateOnly day)
    {
        List<Statement> all =
        [
            .. wall
                .Replacements.Where(one => one.On <= day)
                .Select(one => new Statement(
                    one,
                    $"It was replaced on {one.On.Iso()}.",
                    $"Its replacement of {one.On.Iso()} was withdrawn."
                )),
            .. Concerns
                .OpenOn(day, wall)
                .Select(one => new Statement(one, one.Sentence, $"The finding of {one.Date.Iso()} was closed.")),
            .. wall
                .FieldNotes.Where(one => one.NoAccess is not null && one.On <= day)
                .Select(one => new Statement(
                    one,
                    $"It could not be reached on {one.On.Iso()}.",
                    "A note of no access was withdrawn."
                )),
        ];
        if (wall.Retired is { } retired && retired <= day)
        {
            all.Add(new Statement(retired, $"It was retired on {retired.Iso()}.", "Its retirement was withdrawn."));
        }

        if (wall.Accepted is { } accepted && accepted.On <= day)
        {
            var what = accepted.Derated ? "a derating" : "an assessment";
            all.Add(
                new Statement(
                    accepted,
                    $"{accepted.Recorded.By} accepted {what} until {accepted.Until.Iso()}.",
                    $"Its acceptance of {accepted.On.Iso()} was withdrawn or replaced."
                )
            );
        }

        if (wall.Advance is { } advance && advance.On <= day)
        {
            all.Add(
                new Statement(
                    advance,
                    $"{advance.Recorded.By} brought it forward: “{advance.Reason}”",
                    $"The earlier date of {advance.By.Iso()} was cancelled."
                )
            );
        }

        if (wall.Deferral is { } deferral && deferral.On <= day)
        {
            all.Add(
                new Statement(
                    deferral,
                    $"{deferral.Recorded.By} deferred it: “{deferral.Reason}”",
                    $"Its deferral to {deferral.Until.Iso()} was cancelled."
                )
            );
        }

        return all;
    }

    private sealed record Statement(object Key, string Made, string Undone);
}
