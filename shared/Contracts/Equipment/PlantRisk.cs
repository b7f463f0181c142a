using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Contracts.Equipment;

/// <summary>The result of <c>rbi risk</c>. Retired equipment comes last, and is in no total.</summary>
/// <param name="Equipment">By level, and then by risk.</param>
/// <param name="Gaps">The missing values that could change the ranking most, at most 200.</param>
public sealed record PlantRisk(
    DateOnly AsOf,
    IReadOnlyList<EquipmentAssessment> Equipment,
    RiskTotal Total,
    IReadOnlyList<RiskTotal> Sites,
    IReadOnlyList<RiskTotal> ProcessUnits,
    IReadOnlyList<RankedGap> Gaps
)
{
    /// <summary>What screening still needs. Those that settle most come first.</summary>
    public IReadOnlyList<ScreeningQuestion> Questions { get; init; } = [];

    /// <summary>Walls in service that name no equipment. They are in none of these figures.</summary>
    public int WallsLeftOut { get; init; }

    /// <summary>The tables of the method that these figures rest on.</summary>
    public IReadOnlyList<TableUsed> Tables { get; init; } = [];
}

/// <summary>The sum over the equipment of a part of the plant. Each piece counts once, however many walls it has.</summary>
/// <param name="WithoutConsequence">Pieces that are missing from the sum in money.</param>
/// <param name="WithoutArea">Pieces that are missing from the sum in area.</param>
public sealed record RiskTotal(PlantPart Part, int Equipment, int WithoutConsequence, int WithoutArea)
{
    /// <summary>Pieces with a threat that is neither credible nor ruled out. Their risk may be higher than it shows.</summary>
    public int Unscreened { get; init; }

    public double LeaksPerYear { get; init; }

    /// <summary>Null if no piece has a consequence.</summary>
    public double? RiskPerYear { get; init; }

    public double? RiskPerYearAtHorizon { get; init; }

    public double? AreaM2PerYear { get; init; }

    /// <summary>The share of the risk in money that the worst tenth of the pieces carry.</summary>
    public double? WorstTenthShare { get; init; }
}

/// <summary>A missing value, and how far it could move its equipment when all are ordered by risk.</summary>
/// <param name="HighestPlace">From 1. Null for equipment whose risk is unknown, which could stand anywhere.</param>
public sealed record RankedGap(Place Place, string Column, string Text, int? HighestPlace, int? LowestPlace)
{
    /// <summary>Between the two ends.</summary>
    public double? RiskSwingPerYear { get; init; }
}

/// <param name="IsReplaced">True if the settings give it. Otherwise it is the model version's own.</param>
/// <param name="Fingerprint">The start of the SHA-256 of its cells.</param>
public sealed record TableUsed(string Name, bool IsReplaced, string Fingerprint);

/// <summary>A piece of equipment in brief: what a plan keeps of it, and what a comparison shows.</summary>
public sealed record EquipmentStanding(Place Place, RiskLevel? Level, double LeaksPerYear, IReadOnlyList<string> Flags)
{
    public double? RiskPerYear { get; init; }

    public double? AreaM2PerYear { get; init; }

    public double? RiskPerYearAtHorizon { get; init; }

    /// <summary>Of one leak.</summary>
    public double? Cost { get; init; }

    public double? AreaM2 { get; init; }

    public string? ConsequenceCategory { get; init; }

    public DateOnly AsOf { get; init; }

    /// <summary>The id of the threat that gives it most leaks.</summary>
    public string? LeadingThreat { get; init; }

    /// <summary>The day of each of its tasks, by their id.</summary>
    public IReadOnlyDictionary<string, DateOnly>? Tasks { get; init; }

    internal static EquipmentStanding Of(EquipmentAssessment piece) =>
        new(piece.Place, piece.Level, piece.LeaksPerYear, piece.Flags)
        {
            RiskPerYear = piece.RiskPerYear,
            AreaM2PerYear = piece.AreaM2PerYear,
            RiskPerYearAtHorizon = piece.Horizon.RiskPerYear,
            Cost = piece.Consequence?.Cost.Total,
            AreaM2 = piece.Consequence?.AreaM2,
            ConsequenceCategory = piece.Consequence?.Category,
            AsOf = piece.AsOf,
            LeadingThreat = piece.Threats is [var leading, ..] ? leading.Id : null,
            Tasks = new SortedDictionary<string, DateOnly>(
                piece.Tasks.ToDictionary(task => task.Id, task => task.Date),
                StringComparer.Ordinal
            ),
        };
}

/// <summary>A piece of equipment before and after a decision, a scenario or some days.</summary>
/// <param name="Before">Null for a new piece.</param>
/// <param name="After">Null for one that is gone.</param>
/// <param name="Cause">Null where the cause is the decision or the scenario itself.</param>
public sealed record EquipmentChange(
    Place Place,
    bool IsRise,
    EquipmentStanding? Before,
    EquipmentStanding? After,
    string? Cause = null
);
