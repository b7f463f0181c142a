using System.Text.Json;
using RbiPlatform.Contracts.Plans;

namespace RbiPlatform.History.Evidence;

/// <summary>
/// One line of an evidence file, which is JSON Lines: a header with the plan, its items, every fact that it rests on, and last,
/// the SHA-256 of all the bytes before that line.
/// </summary>
internal sealed record EvidenceLine
{
    public const string FormatName = "rbi-evidence";
    public const int CurrentVersion = 1;

    public string? Format { get; init; }

    public int? Version { get; init; }

    public Plan? Plan { get; init; }

    public PlanItem? Item { get; init; }

    public long? Position { get; init; }

    public string? Stream { get; init; }

    public string? Type { get; init; }

    public JsonElement? Data { get; init; }
}
