using System.Text.Json.Serialization;

namespace RbiPlatform.Contracts.Jackets;

/// <summary>Something that happened to a jacket on one day.</summary>
internal interface IJacketRecord
{
    /// <summary>Unique in the jacket. A record that is sent again under the same id is stored once.</summary>
    string Id { get; }

    DateOnly Date { get; }

    string? Note { get; }
}

/// <summary>These members were inspected. Whatever was wrong with any of them is a <see cref="MemberFinding"/>.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record MemberInspection(string Id, DateOnly Date, IReadOnlyList<string> Members) : IJacketRecord
{
    /// <summary>That of the technique used. The jacket's applies when it is absent.</summary>
    public double? DetectionProbability { get; init; }

    /// <summary>The coating was examined and showed no corrosion, except where a finding says otherwise.</summary>
    public bool CoatingIntact { get; init; }

    public string? Note { get; init; }
}

/// <summary>What was found on one member. It earns no credit as an inspection, which is recorded by itself.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record MemberFinding(string Id, DateOnly Date, string Member) : IJacketRecord
{
    /// <summary>A dent, bend or break, as the share of function lost: 0, 0.25, 0.5, 0.75 or 1.</summary>
    public double? Damage { get; init; }

    public CoatingCondition? Coating { get; init; }

    /// <summary>The measured wall loss.</summary>
    public double? CorrosionMm { get; init; }

    public double? MarineGrowthMm { get; init; }

    public string? Note { get; init; }
}

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record MemberRepair(
    string Id,
    DateOnly Date,
    IReadOnlyList<string> Members,
    [property: JsonRequired] RepairWork Work
) : IJacketRecord
{
    public string? Note { get; init; }
}

/// <param name="Id">Unique in the jacket.</param>
/// <param name="Date">The day of the storm's peak.</param>
/// <param name="Factor">The observed load over the design load.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record Hurricane(string Id, DateOnly Date, [property: JsonRequired] double Factor) : IJacketRecord
{
    public string? Note { get; init; }
}

[JsonConverter(typeof(JsonStringEnumConverter<RepairWork>))]
public enum RepairWork
{
    /// <summary>The member was restored to full strength, coated and cleaned. This also counts as an inspection.</summary>
    [JsonStringEnumMemberName("restored")]
    Restored,

    /// <summary>A new coat. Wall that was lost stays lost.</summary>
    [JsonStringEnumMemberName("recoated")]
    Recoated,

    /// <summary>Marine growth was removed.</summary>
    [JsonStringEnumMemberName("cleaned")]
    Cleaned,
}

/// <summary>All that has happened to a jacket since it was described.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record JacketRecords
{
    public IReadOnlyList<MemberInspection> Inspections { get; init; } = [];

    public IReadOnlyList<MemberFinding> Findings { get; init; } = [];

    public IReadOnlyList<MemberRepair> Repairs { get; init; } = [];

    public IReadOnlyList<Hurricane> Hurricanes { get; init; } = [];

    internal IEnumerable<IJacketRecord> All => Kinds.SelectMany(kind => kind);

    private IEnumerable<IJacketRecord>[] Kinds => [Inspections, Findings, Repairs, Hurricanes];

    /// <summary>By date. On one day a hurricane comes last, since nobody can tell that the day's inspection followed it.</summary>
    internal IEnumerable<IJacketRecord> InOrder() =>
        Kinds
            .SelectMany(kind => kind.OrderBy(record => record.Id, StringComparer.Ordinal))
            .OrderBy(record => record.Date);
}
