using System.Text.Json.Nodes;
using RbiPlatform.Assessment.Settings;

namespace RbiPlatform.Reporting.Settings;

/// <summary>Turns a form's fields, which are keyed as "gamma.cov", into settings.</summary>
internal static class SettingsJson
{
    /// <summary>Null if there is nothing in it.</summary>
    /// <param name="circuit">Null for the whole plant.</param>
    /// <param name="others">Settings that the user wrote, over which the fields are laid.</param>
    public static string? Overlay(string? circuit, JsonObject fields, string others = "")
    {
        var root = string.IsNullOrWhiteSpace(others) ? [] : PlantSettings.ParseObject(others);
        foreach (var (key, value) in fields)
        {
            string[] path = [.. circuit is null ? [] : new[] { "circuits", circuit }, .. key.Split('.')];
            path[..^1]
                .Aggregate(root, (parent, name) =>
                    parent[name] as JsonObject ?? (JsonObject)(parent[name] = new JsonObject())
                )[path[^1]] = value?.DeepClone();
        }

        return root.Count == 0 ? null : root.ToJsonString();
    }

    /// <summary>What the file itself says for a key, in the plant's part or in a circuit's.</summary>
    public static JsonNode? Written(PlantSettings settings, string? circuit, string key)
    {
        JsonNode? root = PlantSettings.ParseObject(settings.Json);
        return key.Split('.')
            .Aggregate(circuit is null ? root : root["circuits"]?[circuit], (node, name) => node?[name]);
    }
}
