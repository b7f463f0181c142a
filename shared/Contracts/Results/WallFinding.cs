using System.Text.Json.Serialization;

namespace RbiPlatform.Contracts.Results;

/// <summary>Bad news about a wall. It keeps the wall due until an engineer excludes, assesses or repairs it.</summary>
/// <param name="Kind">One of <see cref="Plant.FindingKinds"/>.</param>
/// <param name="Date">The day on which it was first found.</param>
/// <param name="Entries">The ids of the readings or the concern behind it. Excluding them all closes it.</param>
public sealed record WallFinding(string Kind, DateOnly Date, string Text, IReadOnlyList<string> Entries)
{
    /// <summary>The latest reading, if it came after the finding and shows a wall above its minimum.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LastReading? Recheck { get; init; }
}
