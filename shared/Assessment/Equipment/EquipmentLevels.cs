using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Equipment;

/// <summary>Places equipment in the matrix. What is unknown or has failed is never rated low.</summary>
internal static class EquipmentLevels
{
    public static int LeakCategory(double leaksPerYear, RiskSettings settings) =>
        1 + RiskMatrix.CategoryOf(leaksPerYear, settings.LeakBounds);

    /// <summary>Null without a consequence.</summary>
    public static RiskLevel? InMatrix(double leaksPerYear, EquipmentConsequence? consequence, RiskSettings settings) =>
        consequence is null
            ? null
            : RiskMatrix.Level(LeakCategory(leaksPerYear, settings), consequence.Category[0] - 'A');

    /// <summary>An unknown level stays unknown, unless the least is more than medium.</summary>
    public static RiskLevel? AtLeast(RiskLevel? level, RiskLevel least) =>
        level >= least || (level is null && least <= RiskLevel.Medium) ? level : least;

    /// <summary>The least level that its walls allow, and why.</summary>
    public static (RiskLevel Level, string Cause) LeastByWalls(EquipmentPiece piece, Thinning thinning)
    {
        bool Any(string flag) => piece.Walls.Any(wall => wall.Flags.Contains(flag));

        var worstWall = piece.Walls.Max(wall => wall.Risk?.Level);
        return piece switch
        {
            _ when Any(ComponentFlags.BelowMinimum) || Any(ComponentFlags.PossibleHole) || Any(ComponentFlags.Crack) =>
                (RiskLevel.High, "one of its walls has failed"),
            { Row: null } when worstWall > RiskLevel.Low => (
                worstWall.Value,
                "equipment that is not on the list keeps the level of its worst wall"
            ),
            _ when Any(ComponentFlags.OpenFinding) => (RiskLevel.MediumHigh, "one of its walls has an open finding"),
            _ when worstWall >= RiskLevel.MediumHigh => (
                RiskLevel.Medium,
                $"one of its walls is rated {Format.Level(worstWall)}"
            ),
            _ when thinning.IsUnknown => (RiskLevel.Medium, "its thinning is unknown"),
            _ => (RiskLevel.Low, ""),
        };
    }
}
