using RbiPlatform.Contracts.Uncertainty;

namespace RbiPlatform.Assessment.Uncertainty;

/// <summary>The grading of uncertainty factors in Berner (2011), section 2.2.3 and table A.</summary>
internal static class Importance
{
    private const int HighSensitivityDays = 365;
    private const int MediumSensitivityDays = 90;

    /// <summary>Halfway between the two degrees.</summary>
    public static FactorImportance Of(Degree uncertainty, Degree sensitivity) =>
        (FactorImportance)((int)uncertainty + (int)sensitivity);

    public static string Name(FactorImportance importance) =>
        importance switch
        {
            FactorImportance.LowMedium => "Low-medium",
            FactorImportance.MediumHigh => "Medium-high",
            _ => $"{importance}",
        };

    /// <summary>Whether the management must see the factor. The thesis asks for high ones and suggests medium ones.</summary>
    public static bool IsImportant(FactorImportance importance) => importance >= FactorImportance.Medium;

    /// <summary>A later date counts too: an assumption that is far too cautious costs inspections, which is the management's to accept.</summary>
    public static Degree OfShift(int days) =>
        Math.Abs(days) switch
        {
            >= HighSensitivityDays => Degree.High,
            >= MediumSensitivityDays => Degree.Medium,
            _ => Degree.Low,
        };
}
