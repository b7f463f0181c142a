using System.Text.Json.Serialization;
using DamageRows = System.Collections.Generic.IReadOnlyList<System.Collections.Generic.IReadOnlyList<double>>;

namespace RbiPlatform.Contracts.Jackets;

// The paper publishes the rates and the coating's tables, but no table from exposure to damage. The defaults for those are
// fitted to its plans where it has any, and are judgement elsewhere. Each of their rows holds the probabilities of the five damage states.

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record DroppedObjectTables
{
    /// <summary>The annual probability that a member is hit.</summary>
    public ByZone<ByOrientation<double>> Rates { get; init; } =
        new(
            new ByOrientation<double>(0.002, 0.0015, 0),
            new ByOrientation<double>(0.002, 0.0015, 0),
            new ByOrientation<double>(0.0004, 0.0001, 0)
        );

    /// <summary>Multiplies every rate.</summary>
    public double RateFactor { get; init; } = 1;

    public double LargeShare { get; init; } = 0.1;

    /// <summary>One row for a small object and one for a large one.</summary>
    public ByOrientation<DamageRows> Damage { get; init; } =
        new(
            [
                [0.965, 0.035, 0, 0, 0],
                [0.555, 0.295, 0.11, 0.04, 0],
            ],
            [
                [0.941, 0.059, 0, 0, 0],
                [0.45, 0.35, 0.15, 0.05, 0],
            ],
            [
                [1, 0, 0, 0, 0],
                [0.95, 0.05, 0, 0, 0],
            ]
        );
}

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record ShipImpactTables
{
    /// <summary>The annual probability that a member is hit.</summary>
    public ByZone<ByOrientation<double>> Rates { get; init; } =
        new(
            new ByOrientation<double>(0.0013, 0.0052, 0.0012),
            new ByOrientation<double>(0.0013, 0.0052, 0.0012),
            new ByOrientation<double>(0, 0, 0)
        );

    /// <summary>Multiplies every rate.</summary>
    public double RateFactor { get; init; } = 1;

    public double LargeShare { get; init; } = 0.2;

    /// <summary>One row for a small ship and one for a large one.</summary>
    public ByOrientation<DamageRows> Damage { get; init; } =
        new(
            [
                [0.1, 0.25, 0.3, 0.2, 0.15],
                [0, 0, 0, 0.36, 0.64],
            ],
            [
                [0.35, 0.35, 0.2, 0.1, 0],
                [0, 0.17, 0.27, 0.37, 0.19],
            ],
            [
                [0.96, 0.04, 0, 0, 0],
                [0.42, 0.48, 0.1, 0, 0],
            ]
        );
}

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record CorrosionTables
{
    private static readonly DamageRows Brace =
    [
        [1, 0, 0, 0, 0],
        [0.992, 0.008, 0, 0, 0],
        [0.888, 0.112, 0, 0, 0],
        [0, 0.05, 0.25, 0.5, 0.2],
        [0, 0, 0, 0.4, 0.6],
        [0, 0, 0, 0, 1],
    ];

    /// <summary>Where each class of the coating's failure time ends. One more class, without an end, follows.</summary>
    public IReadOnlyList<double> CoatingClassEndsYears { get; init; } = [2, 4, 6, 8, 10];

    public IReadOnlyList<double> CoatingClassProbabilities { get; init; } = [0.01, 0.05, 0.2, 0.3, 0.25, 0.19];

    /// <summary>The failure time that stands for each class.</summary>
    public IReadOnlyList<double> CoatingFailureYears { get; init; } = [1, 4, 6, 8, 10, 12];

    /// <summary>The share of its failure time at which a coating begins to break down.</summary>
    public double OnsetShare { get; init; } = 0.8;

    /// <summary>The rates at which bare steel may corrode.</summary>
    public IReadOnlyList<double> RatesMmPerYear { get; init; } = [1, 2, 3];

    public IReadOnlyList<double> RateProbabilities { get; init; } = [0.5, 0.3, 0.2];

    /// <summary>A measured loss above this changes what is expected of later coats too.</summary>
    public double HeavyLossMm { get; init; } = 2;

    /// <summary>The probability that a measurement falls on the wrong side of <see cref="HeavyLossMm"/>.</summary>
    public double MisreadProbability { get; init; } = 0.001;

    /// <summary>Where each class of wall loss ends, as a share of the wall. One more class, without an end, follows.</summary>
    public IReadOnlyList<double> LossClassEnds { get; init; } = [0, 0.1, 0.25, 0.5, 0.75];

    /// <summary>One row for each class of wall loss.</summary>
    public ByOrientation<DamageRows> Damage { get; init; } =
        new(
            Brace,
            Brace,
            [
                [1, 0, 0, 0, 0],
                [1, 0, 0, 0, 0],
                [0.999, 0.001, 0, 0, 0],
                [0.5, 0.5, 0, 0, 0],
                [0, 0.5, 0.5, 0, 0],
                [0, 0, 0, 0.5, 0.5],
            ]
        );
}

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record MarineGrowthTables
{
    private static readonly DamageRows Brace =
    [
        [1, 0, 0, 0, 0],
        [0.98, 0.02, 0, 0, 0],
        [0.9, 0.1, 0, 0, 0],
        [0.7, 0.25, 0.05, 0, 0],
    ];

    /// <summary>How fast growth thickens on members in the water. The paper takes it as constant.</summary>
    public double GrowthMmPerYear { get; init; }

    /// <summary>Where each class of thickness ends. One more class, without an end, follows.</summary>
    public IReadOnlyList<double> ClassEndsMm { get; init; } = [50, 100, 150];

    /// <summary>One row for each class of thickness.</summary>
    public ByOrientation<DamageRows> Damage { get; init; } =
        new(
            Brace,
            Brace,
            [
                [1, 0, 0, 0, 0],
                [0.999, 0.001, 0, 0, 0],
                [0.995, 0.005, 0, 0, 0],
                [0.98, 0.02, 0, 0, 0],
            ]
        );
}

/// <summary>A value for each orientation. In settings, all three are given together.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record ByOrientation<T>(
    [property: JsonRequired] T Horizontal,
    [property: JsonRequired] T Diagonal,
    [property: JsonRequired] T Vertical
)
{
    public T Of(MemberOrientation orientation) =>
        orientation switch
        {
            MemberOrientation.Horizontal => Horizontal,
            MemberOrientation.Diagonal => Diagonal,
            _ => Vertical,
        };
}

/// <summary>A value for each zone. In settings, all three are given together.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record ByZone<T>(
    [property: JsonRequired] T Atmospheric,
    [property: JsonRequired] T Splash,
    [property: JsonRequired] T Underwater
)
{
    public T Of(MemberZone zone) =>
        zone switch
        {
            MemberZone.Atmospheric => Atmospheric,
            MemberZone.Splash => Splash,
            _ => Underwater,
        };
}
