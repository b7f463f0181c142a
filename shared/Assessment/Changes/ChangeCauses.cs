using System.Text.Json;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;

namespace RbiPlatform.Assessment.Changes;

/// <summary>
/// Says why a wall changed between two days: by its own records, or else by its circuit's, or else by time alone.
/// </summary>
internal sealed class ChangeCauses(CircuitOnDay before, CircuitOnDay after)
{
    private readonly Dictionary<string, ComponentHistory> earlier = before.History.Components.ToDictionary(component =>
        component.Details.Id
    );
    private readonly Dictionary<string, ComponentHistory> later = after.History.Components.ToDictionary(component =>
        component.Details.Id
    );
    private string? shared;

    public string Of(string id) => Own(id).ToList() is [_, ..] own ? string.Join(' ', own) : shared ??= Shared();

    private static Dictionary<string, RecordedReading> ReadingsBy(ComponentHistory component, DateOnly day) =>
        component
            .Readings.Where(recorded => recorded.Reading.Date <= day)
            .ToDictionary(recorded => recorded.Reading.Id);

    private static string Text<T>(T value) => JsonSerializer.Serialize(value, ProductJson.Stored);

    private string Shared()
    {
        if (Text(before.History.Settings) != Text(after.History.Settings))
        {
            return "The settings changed.";
        }

        var changed = later.Keys.Where(id => Own(id).Any()).Order(StringComparer.Ordinal).ToList();
        return changed switch
        {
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
            _ => "reinstated",
        };

    private IEnumerable<string> OfLife(ComponentHistory then, ComponentHistory now)
    {
        if (
            now
                .Replacements.Where(one => one.On <= after.Day)
                .Except(then.Replacements.Where(one => one.On <= before.Day))
                .LastOrDefault() is
            { } replaced
        )
        {
            yield return $"It was replaced on {replaced.On.Iso()}.";
        }

        if (now.Retired <= after.Day && !(then.Retired <= before.Day))
        {
            yield return $"It was retired on {now.Retired.Value.Iso()}.";
        }

        if (Text(now.Details) != Text(then.Details))
        {
            yield return "Its register row changed.";
        }

        var openThen = Concerns.OpenOn(before.Day, then);
        var openNow = Concerns.OpenOn(after.Day, now);
        if (!openThen.SequenceEqual(openNow))
        {
            yield return openNow.Except(openThen).FirstOrDefault()?.Text ?? "A possible hole was answered.";
        }

        if (
            now.Deferral is { } deferral
            && deferral.On <= after.Day
            && (deferral != then.Deferral || deferral.On > before.Day)
        )
        {
            yield return $"{deferral.Recorded.By} deferred it: {deferral.Reason}";
        }
        else if (
            now.Advance is { } advance
            && advance.On <= after.Day
            && (advance != then.Advance || advance.On > before.Day)
        )
        {
            yield return $"{advance.Recorded.By} brought it forward: {advance.Reason}";
        }
        else if (now.Deferral != then.Deferral || now.Advance != then.Advance)
        {
            yield return "An engineer's date for it was cancelled.";
        }
    }
}
