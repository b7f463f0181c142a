using System.Text.Json;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Plans;

namespace RbiPlatform.History.Evidence;

/// <summary>
/// One line of an evidence file, which is JSON Lines: a header with the plan, its items, tasks and equipment, every fact that it rests on,
/// and last, a <see cref="Seal"/>.
/// </summary>
internal sealed record EvidenceLine
{
    public const string FormatName = "rbi-evidence";
    public const int CurrentVersion = 3;

    /// <summary>A plan is written as the release that drafted it wrote it, so that its fingerprint stays the same.</summary>
    public static int VersionFor(Plan plan) =>
        plan switch
        {
            { Tasks: null } => 1,
            { Equipment: null } => 2,
            _ => CurrentVersion,
        };

    public string? Format { get; init; }

    public int? Version { get; init; }

    public Plan? Plan { get; init; }

    public PlanItem? Item { get; init; }

    public PlanTask? Task { get; init; }

    public EquipmentStanding? Equipment { get; init; }

    public long? Position { get; init; }

    public string? Stream { get; init; }

    public string? Type { get; init; }

    public JsonElement? Data { get; init; }
}
