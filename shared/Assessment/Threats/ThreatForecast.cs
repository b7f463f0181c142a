using RbiPlatform.Assessment.Constants;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Threats;

internal enum Susceptibility
{
    None,
    Low,
    Medium,
    High,
}

internal static class Susceptibilities
{
    public static Susceptibility Parse(string text) => Enum.Parse<Susceptibility>(text, ignoreCase: true);

    public static string InWords(this Susceptibility susceptibility) => $"{susceptibility}".ToLowerInvariant();

    /// <summary>A table of rules whose answer is none, low, medium or high.</summary>
    public static MethodTable<Lookup<Susceptibility>> Table(string name, string title, params string[] conditions) =>
        new(name, title, cells => new Lookup<Susceptibility>(cells, conditions, row =>
            Parse(row.OneOf(cells.Header[^1], "none", "low", "medium", "high"))
        ));
}

/// <summary>An inspection that is only supposed, and finds nothing.</summary>
internal sealed record PlannedInspection(DateOnly Date, char Grade);

/// <summary>The damage factor on a day. It never falls with time, but for the planned inspection.</summary>
/// <param name="planned">Null if none has taken place by that day.</param>
internal delegate double DamageFactor(DateOnly day, PlannedInspection? planned);

/// <summary>What a threat does to one piece of equipment.</summary>
internal sealed record ThreatForecast
{
    /// <summary>Null for a threat that has none.</summary>
    public DamageFactor? Factor { get; init; }

    public Susceptibility? Susceptibility { get; init; }

    public double? RateMmPerYear { get; init; }

    /// <summary>Set where its inputs rule it out after all. It says why.</summary>
    public string? RuledOut { get; init; }

    /// <summary>The day on which what was measured no longer holds the pressure. No acceptance can reach beyond it.</summary>
    public DateOnly? LifeEnds { get; init; }

    /// <summary>A task that it has whatever the targets are.</summary>
    public EquipmentTask? Task { get; init; }

    /// <summary>It has no factor, so an engineer must accept it.</summary>
    public bool NeedsJudging { get; init; }

    /// <summary>The level below which its equipment cannot be, and the cause, to follow "because".</summary>
    public (RiskLevel Level, string Cause)? Least { get; init; }

    public double? CharacteristicLifeYears { get; init; }

    public IReadOnlyList<Panel> Panels { get; init; } = [];
}
