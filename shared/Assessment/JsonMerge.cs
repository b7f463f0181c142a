using System.Text.Json;
using System.Text.Json.Nodes;
using RbiPlatform.Contracts;

namespace RbiPlatform.Assessment;

/// <summary>Merges two edits of one JSON object, key by key. A key that is missing is the same as one that is null.</summary>
internal static class JsonMerge
{
    public static JsonObject ToObject<T>(T value) =>
        JsonSerializer.SerializeToNode(value, ProductJson.Stored)!.AsObject();

    /// <summary>The paths of the values that differ, such as "gamma.cov".</summary>
    public static IEnumerable<string> Differing(JsonObject? one, JsonObject? other) =>
        Keys(one, other)
            .SelectMany(key =>
                AreGroups(one?[key], other?[key])
                    ? Differing(one?[key] as JsonObject, other?[key] as JsonObject).Select(inner => $"{key}.{inner}")
                    : Changed(key, one?[key], other?[key])
            );

    /// <summary>The paths that both edits have changed, each to another value.</summary>
    public static List<string> Conflicts(JsonObject basis, JsonObject mine, JsonObject theirs) =>
        [.. Differing(basis, mine).Intersect(Differing(basis, theirs)).Intersect(Differing(mine, theirs))];

    /// <summary>Makes the changes from the basis to mine in a copy of theirs.</summary>
    public static JsonObject Apply(JsonObject? basis, JsonObject? mine, JsonObject? theirs)
    {
        var merged = new JsonObject();
        foreach (var key in Keys(theirs, mine))
        {
            var (old, own, other) = (basis?[key], mine?[key], theirs?[key]);
            if (JsonNode.DeepEquals(old, own))
            {
                Set(merged, key, other?.DeepClone());
            }
            else if (AreGroups(old, own) && other is null or JsonObject)
            {
                var group = Apply(old as JsonObject, own as JsonObject, other as JsonObject);
                Set(merged, key, group.Count == 0 ? null : group);
            }
            else
            {
                Set(merged, key, own?.DeepClone());
            }
        }

        return merged;
    }

    private static IEnumerable<string> Changed(string key, JsonNode? one, JsonNode? other) =>
        JsonNode.DeepEquals(one, other) ? [] : [key];

    private static bool AreGroups(JsonNode? one, JsonNode? other) =>
        (one, other) is (JsonObject, JsonObject or null) or (null, JsonObject);

    private static IEnumerable<string> Keys(JsonObject? one, JsonObject? other) =>
        (one ?? []).Select(entry => entry.Key).Union((other ?? []).Select(entry => entry.Key));

    private static void Set(JsonObject values, string key, JsonNode? value)
    {
        if (value is not null)
        {
            values[key] = value;
        }
    }
}
