using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Reporting.LivePlan;

/// <summary>Which components to list, and in what order.</summary>
/// <param name="Search">Words that the id, the circuit or the attributes must all hold, in any letter case.</param>
/// <param name="Cell">A cell of the risk matrix, such as 4C.</param>
/// <param name="Flag">A flag, "surprise" for either kind, or "failed" for a wall below its minimum or possibly through.</param>
/// <param name="Sort">rank, id, circuit, equipment, due, risk, wall, rate, probability or read. A minus sign before it reverses the order.</param>
internal sealed record ComponentFilter(
    string? Search = null,
    string? Circuit = null,
    string? Cell = null,
    string? Level = null,
    string? Flag = null,
    DateOnly? DueFrom = null,
    DateOnly? DueBy = null,
    string? Sort = null,
    string? Site = null,
    string? ProcessUnit = null,
    string? Equipment = null
)
{
    public static readonly IReadOnlyDictionary<string, int[]> Levels = new RiskLevel?[]
    {
        RiskLevel.High,
        RiskLevel.MediumHigh,
        RiskLevel.Medium,
        RiskLevel.Low,
        null,
    }.ToDictionary(level => Format.Level(level).ToLowerInvariant(), Ranking.TiersOf);

    private static readonly Dictionary<string, string[]> Orders = new()
    {
        ["rank"] = ["tier", "due", "-risk", "id"],
        ["id"] = ["id"],
        ["circuit"] = ["circuit", "id"],
        ["equipment"] = ["site", "process_unit", "equipment", "tier", "due", "id"],
        ["due"] = ["due", "tier", "id"],
        ["risk"] = ["risk", "id"],
        ["wall"] = ["wall", "id"],
        ["rate"] = ["rate", "id"],
        ["probability"] = ["probability", "id"],
        ["read"] = ["last_read", "id"],
    };

    private const int MostWords = 8;

    private bool isOnlyDeferred;

    /// <summary>All the components of a part of the plant.</summary>
    public static ComponentFilter Of(PlantPart? part) =>
        new(Circuit: part?.Circuit, Site: part?.Site, ProcessUnit: part?.ProcessUnit, Equipment: part?.Equipment);

    /// <summary>Null for the whole plant.</summary>
    public PlantPart? Part() => PlantPart.Of(Site, ProcessUnit, Equipment, Circuit);

    /// <summary>The same filter, but for walls that were deferred to after a day.</summary>
    public ComponentFilter DeferredPast(DateOnly day) =>
        this with
        {
            DueFrom = day.AddDays(1),
            DueBy = null,
            isOnlyDeferred = true,
        };

    public string OrderBy()
    {
        var reversed = Sort?.StartsWith('-') == true;
        var order = string.IsNullOrEmpty(Sort) ? "rank" : Sort.TrimStart('-');
        if (!Orders.TryGetValue(order, out var columns))
        {
            throw new RefusedException($"'{Sort}' is not an order. Sort by one of: {string.Join(", ", Orders.Keys)}.");
        }

        string WithDirection(string column)
        {
            var name = column.TrimStart('-');
            if (column.StartsWith('-') == reversed)
            {
                return name;
            }

            return reversed ? $"{name} desc nulls last" : $"{name} desc";
        }

        return string.Join(", ", columns.Select(WithDirection));
    }

    public (string Sql, object?[] Values) Where()
    {
        (string Test, object? Value)[] conditions =
        [
            .. Words().Select(word => ("strpos(search, $) > 0", (object?)word)),
            ("site = $", Given(Site)),
            ("process_unit = $", Given(ProcessUnit)),
            ("equipment = $", Given(Equipment)),
            ("circuit = $", Given(Circuit)),
            ("cell = $", Given(Cell)?.ToUpperInvariant()),
            ("tier = any($)", Tiers()),
            ("flags && $", Flags()),
            ("$ = any(flags)", isOnlyDeferred ? ComponentFlags.Deferred : null),
            ("due >= $", DueFrom),
            ("due <= $", DueBy),
        ];
        var used = Array.FindAll(conditions, condition => condition.Value is not null);
        var tests = used.Select((condition, i) => condition.Test.Replace("$", $"${i + 1}", StringComparison.Ordinal));
        var sql = string.Join(" and ", tests.DefaultIfEmpty("true"));
        return (sql, Array.ConvertAll(used, condition => condition.Value));
    }

    private string[] Words() =>
        (Search ?? "")
            .ToUpperInvariant()
            .Split(' ', MostWords, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private int[]? Tiers()
    {
        if (Given(Level) is not { } level)
        {
            return null;
        }

        return Levels.GetValueOrDefault(level)
            ?? throw new RefusedException(
                $"'{level}' is not a risk level. Give one of: {string.Join(", ", Levels.Keys)}."
            );
    }

    private string[]? Flags() =>
        Given(Flag) switch
        {
            null => null,
            "failed" => [ComponentFlags.BelowMinimum, ComponentFlags.PossibleHole],
            "surprise" => [ComponentFlags.SurpriseThin, ComponentFlags.SurpriseThick],
            var flag => [flag],
        };

    private static string? Given(string? text) => string.IsNullOrEmpty(text) ? null : text;
}
