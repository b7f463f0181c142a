using System.Text.Json.Serialization;

namespace RbiPlatform.Contracts.Jackets;

/// <summary>One tubular member of a jacket, as it stood when the jacket was described.</summary>
/// <param name="Id">Unique in the jacket, usually its two nodes.</param>
/// <param name="Orientation">Vertical members are legs.</param>
/// <param name="Zone">Members under water are taken to be kept from corroding by anodes.</param>
/// <param name="ThicknessMm">The design wall.</param>
/// <param name="Rif">The residual influence factor: the share of the reserve strength left without this member, from 0 to 1.</param>
/// <param name="LoadRatio">Its environmental design load over its gravity load.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record JacketMember(
    string Id,
    [property: JsonRequired] MemberOrientation Orientation,
    [property: JsonRequired] MemberZone Zone,
    [property: JsonRequired] double ThicknessMm,
    [property: JsonRequired] double Rif,
    [property: JsonRequired] double LoadRatio
)
{
    /// <summary>The year of its last inspection or repair. Absent means never.</summary>
    public int? LastInspection { get; init; }

    /// <summary>The year in which it was last coated. Absent means at installation.</summary>
    public int? LastCoating { get; init; }

    /// <summary>What the last inspection showed of the coating. Absent means intact.</summary>
    public CoatingCondition? Coating { get; init; }

    /// <summary>The wall loss that the last inspection measured.</summary>
    public double? CorrosionMm { get; init; }

    /// <summary>The thickness of marine growth at the last inspection.</summary>
    public double? MarineGrowthMm { get; init; }
}

[JsonConverter(typeof(JsonStringEnumConverter<MemberOrientation>))]
public enum MemberOrientation
{
    [JsonStringEnumMemberName("horizontal")]
    Horizontal,

    [JsonStringEnumMemberName("diagonal")]
    Diagonal,

    [JsonStringEnumMemberName("vertical")]
    Vertical,
}

[JsonConverter(typeof(JsonStringEnumConverter<MemberZone>))]
public enum MemberZone
{
    [JsonStringEnumMemberName("atmospheric")]
    Atmospheric,

    [JsonStringEnumMemberName("splash")]
    Splash,

    [JsonStringEnumMemberName("underwater")]
    Underwater,
}

[JsonConverter(typeof(JsonStringEnumConverter<CoatingCondition>))]
public enum CoatingCondition
{
    /// <summary>The coating was not examined.</summary>
    [JsonStringEnumMemberName("unknown")]
    Unknown,

    [JsonStringEnumMemberName("intact")]
    Intact,

    /// <summary>There was an indication of corrosion.</summary>
    [JsonStringEnumMemberName("indication")]
    Indication,
}

/// <summary>A jacket apart from what has happened to it.</summary>
public sealed record JacketDescription(
    [property: JsonRequired] JacketSettings Settings,
    [property: JsonRequired] IReadOnlyList<JacketMember> Members
);
