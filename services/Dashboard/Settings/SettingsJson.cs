using System.Text.Json.Nodes;
using RbiPlatform.Assessment.Settings;

namespace RbiPlatform.Dashboard.Settings;

/// <summary>Turns a form's fields, which are keyed as "gamma.cov", into settings.</summary>
internal static class SettingsJson
{
    /// <summary>Null if there is nothing in it.</summary>
    /// <param name="circuit">Null for the whole plant.</param>
    /// <param name="others">Settings that the user wrote, over which the fields are laid.</param>
    public static string? Overlay(string? circuit, JsonObject fields, string others = "") =>
        Overlay(ScopeOf(circuit), fields, others);

    /// <param name="scope">The keys of the groups that the fields stand in.</param>
    public static string? Overlay(string[] scope, JsonObject fields, string others = "")
    {
        var root = string.IsNullOrWhiteSpace(others) ? [] : PlantSettings.ParseObject(others);
        foreach (var (key, value) in fields)
        {
            string[] path = [.. scope, .. key.Split('.')];
            path[..^1]
                .Aggregate(root, (parent, name) =>
                    parent[name] as JsonObject ?? (JsonObject)(parent[name] = new JsonObject())
                )[path[^1]] = value?.DeepClone();
        }

        return root.Count == 0 ? null : root.ToJsonString();
    }

    /// <summary>
    /// Some settings with a form's changes made to them. An emptied field takes its key out, and a group that is left
    /// empty.
    /// </summary>
    public static JsonObject Edited(JsonObject settings, JsonObject fields)
    {
        var edited = PlantSettings.ParseObject(
            PlantSettings.Parse(settings.ToJsonString()).With(Overlay([], fields) ?? "{}").Json
        );
        foreach (var group in edited.Where(entry => entry.Value is JsonObject { Count: 0 }).ToList())
        {
            edited.Remove(group.Key);
        }

        return edited;
    }

    public static JsonNode? At(JsonNode? settings, string key) =>
        key.Split('.').Aggregate(settings, (node, name) => node?[name]);

    /// <summary>What the file itself says for a key, in the plant's part or in a circuit's.</summary>
    public static JsonNode? Written(PlantSettings settings, string? circuit, string key) =>
        Written(settings, ScopeOf(circuit), key);

    public static JsonNode? Written(PlantSettings settings, string[] scope, string key) =>
        At(scope.Aggregate((JsonNode?)PlantSettings.ParseObject(settings.Json), (group, name) => group?[name]), key);

    private static string[] ScopeOf(string? circuit) => circuit is null ? [] : ["circuits", circuit];
}
