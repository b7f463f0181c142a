using System.Text.Json;
using System.Text.Json.Nodes;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Histories;

/// <summary>
/// Each revision of a register row or of the settings holds the whole, earlier values included. So to leave one out,
/// the others' own changes are made again.
/// </summary>
internal static class Revisions
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    /// <summary>Makes the changes from one row to another in a third.</summary>
    public static ComponentDetails Redo(ComponentDetails before, ComponentDetails after, ComponentDetails onto)
    {
        if (ReferenceEquals(before, onto))
        {
            return after;
        }

        var merged = JsonMerge.Apply(JsonMerge.ToObject(before), JsonMerge.ToObject(after), JsonMerge.ToObject(onto));
        return merged.Deserialize<ComponentDetails>(ProductJson.Stored)!;
    }

    /// <summary>The same for settings files. Comments and layout stay wherever the result equals one of them.</summary>
    public static string Redo(string before, string after, string onto)
    {
        var merged = JsonMerge.Apply(Settings(before), Settings(after), Settings(onto));
        return new[] { after, onto }.FirstOrDefault(json => !JsonMerge.Differing(Settings(json), merged).Any())
            ?? merged.ToJsonString(Indented);
    }

    public static ComponentDetails? RowOf(Fact? fact) =>
        (fact as ComponentRegistered)?.Details ?? (fact as ComponentRevised)?.Details;

    private static JsonObject Settings(string json) => PlantSettings.ParseObject(json);
}
