using System.Text.Json.Serialization;
using RbiPlatform.Contracts.Fitness;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Contracts.Results;

/// <summary>What is known of one component on a date, and when to inspect it. A figure that cannot be given is null, and a note says why.</summary>
public sealed record ComponentAssessment(string Id, string Circuit, DateOnly AsOf)
{
    /// <summary>Null where the register does not place the component.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Place? Place { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Description { get; init; }

    /// <summary>The register's other columns.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, string>? Attributes { get; init; }

    /// <summary>The readings of the present wall that count: neither excluded nor held for review.</summary>
    public int ReadingsUsed { get; init; }

    public LastReading? LastReading { get; init; }

    /// <summary>What needs attention. See <see cref="ComponentFlags"/>.</summary>
    public IReadOnlyList<string> Flags { get; init; } = [];

    /// <summary>The surprising readings that nobody has reviewed yet.</summary>
    public IReadOnlyList<ScoredReading> Surprises { get; init; } = [];

    /// <summary>The readings that later ones have outvoted.</summary>
    public IReadOnlyList<ScoredReading> Suspects { get; init; } = [];

    /// <summary>Null while ordinary corrosion explains the readings.</summary>
    public Explanations? Explanations { get; init; }

    /// <summary>The open entries that speak of a hole, a leak or a crack. Null if there are none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<WallConcern>? Concerns { get; init; }

    /// <summary>What awaits an engineer's decision, the concerns included. Null if there is nothing.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<WallFinding>? Findings { get; init; }

    /// <summary>The ids of the present wall's readings that are confirmed as true. Null if there is none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Confirmed { get; init; }

    /// <summary>Set where a wall below its minimum has an accepted assessment or derating.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Acceptance? Acceptance { get; init; }

    /// <summary>The day of the latest replacement. Null for the first wall.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateOnly? Replaced { get; init; }

    /// <summary>Null unless the location is read at several positions.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<PositionFigures>? Positions { get; init; }

    /// <summary>What was assumed for want of data, and what could not be given.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Null only for a retired component.</summary>
    public NextInspection? NextInspection { get; init; }

    public Band? ThicknessMm { get; init; }

    /// <summary>Wall loss is positive.</summary>
    public Band? RateMmPerYear { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ComingRise? ComingRise { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public WallExposure? Exposure { get; init; }

    public double? MinimumMm { get; init; }

    /// <summary>Where the minimum comes from. See <see cref="MinimumSources"/>.</summary>
    public string? MinimumSource { get; init; }

    /// <summary>
    /// The probability of bursting by the horizon, where the register gives the pressure and the strengths.
    /// </summary>
    public double? BurstProbability { get; init; }

    /// <summary>The probability that the wall is below its minimum on the as-of date.</summary>
    public double? FailureProbability { get; init; }

    /// <summary>The same probability 1, 2, 5, 10 and 20 years on, if nothing is done.</summary>
    public IReadOnlyList<DatedProbability> Outlook { get; init; } = [];

    public RemainingLife? RemainingLifeYears { get; init; }

    public HorizonForecast? Horizon { get; init; }

    public Risk? Risk { get; init; }

    /// <summary>Null unless the wall names its equipment, and has a forecast and a minimum.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public WallLeak? Leak { get; init; }

    /// <summary>What it has lost since it was new. Null unless it names its equipment.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? LostMm { get; init; }

    /// <summary>From its row or the settings. Null if neither gives any.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public WallCosts? Costs { get; init; }

    public CodeFigures Code { get; init; } = new();
}

/// <summary>An uncertain quantity, with its central 90% band.</summary>
/// <param name="Sd">Null where a very heavy-tailed prior makes it infinite.</param>
public sealed record Band(double Mean, double? Sd, double P05, double P95);

/// <summary>From a day that is still to come, the settings have the wall corrode this many times as fast.</summary>
public sealed record ComingRise(DateOnly Date, double Factor);

public sealed record WallCosts(double? Inspection, double? Replacement);

public sealed record LastReading(DateOnly Date, double ThicknessMm);

public sealed record DatedProbability(DateOnly Date, double FailureProbability);

/// <summary>Years from the as-of date until the wall reaches its minimum. Null means more than 200.</summary>
public sealed record RemainingLife(double? P05, double? Median, double? P95);

public sealed record HorizonForecast(DateOnly Date, Band ThicknessMm, double? FailureProbability);
