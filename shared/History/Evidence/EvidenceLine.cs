using System.Text.Json;
using RbiPlatform.Contracts.Plans;

namespace RbiPlatform.History.Evidence;

/// <summary>
/// One line of an evidence file, which is JSON Lines: a header with the plan, its items and tasks, every fact that it rests on,
/// and last, a <see cref="Seal"/>.
/// </summary>
internal sealed record EvidenceLine
{
    public const string FormatName = "rbi-evidence";
    public const int CurrentVersion = 2;

    /// <summary>
    /// A plan without tasks is written as release 0.1.0 wrote it, so that its fingerprint stays the same.
    /// </summary>
    public static int VersionFor(Plan plan) => plan.Tasks is null ? 1 : CurrentVersion;

    public string? Format { get; init; }

    public int? Version { get; init; }

    public Plan? Plan { get; init; }

    public PlanItem? Item { get; init; }

    public PlanTask? Task { get; init; }

    public long? Position { get; init; }

    public string? Stream { get; init; }

    public string? Type { get; init; }

    public JsonElement? Data { get; init; }
}
