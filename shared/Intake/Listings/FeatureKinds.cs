using System.Text.RegularExpressions;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Intake.Listings;

/// <summary>Tells metal loss from the other things that an in-line tool lists.</summary>
internal static partial class FeatureKinds
{
    public static bool IsKnown(string kind) =>
        MetalLoss().IsMatch(kind) || OtherFlaw().IsMatch(kind) || Fixture().IsMatch(kind);

    /// <summary>
    /// A dent or a crack has a depth too, but it is no loss of wall. An unknown kind with a depth counts as one.
    /// </summary>
    public static bool IsOtherFlaw(string kind) => OtherFlaw().IsMatch(kind) && !MetalLoss().IsMatch(kind);

    /// <summary>The side of the wall in a text such as "External metal loss". Null if it names none, or both.</summary>
    public static string? SideIn(string text)
    {
        var words = Words.In(text);
        var isInside = words.Any(word => word is "int" or "internal") && !words.Contains("non");
        var isOutside = words.Any(word => word is "ext" or "external");
        return (isInside, isOutside) switch
        {
            (true, false) => FeaturePlace.Inside,
            (false, true) => FeaturePlace.Outside,
            _ => null,
        };
    }

    public static bool IsMetalLoss(string kind) => MetalLoss().IsMatch(kind);

    public static bool IsGirthWeld(string kind) =>
        GirthWeld().IsMatch(kind) && !MetalLoss().IsMatch(kind) && !OtherFlaw().IsMatch(kind);

    [GeneratedRegex(
        @"metal.?loss|wall.?loss|(?<!stress.)corr|erosion|gouge|cluster|\b(ml|pit\w*|gene|pinh|axgr|cigr|axsl|cisl)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex MetalLoss();

    [GeneratedRegex(@"\bdent|crack|\bscc\b|laminat|oval|buckle|wrinkle|bulge|deform|geometr", RegexOptions.IgnoreCase)]
    private static partial Regex OtherFlaw();

    [GeneratedRegex(@"weld|\bgw\b|marker|\bagm\b|launcher|receiver|anomaly", RegexOptions.IgnoreCase)]
    private static partial Regex Fixture();

    [GeneratedRegex(@"^\W*(girth.?weld|weld|gw)\b", RegexOptions.IgnoreCase)]
    private static partial Regex GirthWeld();
}
