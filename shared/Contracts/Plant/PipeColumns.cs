using System.Globalization;
using System.Text.RegularExpressions;

namespace RbiPlatform.Contracts.Plant;

/// <summary>
/// Reads a pipe's size and schedule from a component's attributes, in the spellings that registers use.
/// </summary>
internal static partial class PipeColumns
{
    /// <summary>
    /// From the size column, or else from the outside diameter. Null for a vessel, and for an unknown size.
    /// </summary>
    public static PipeSize? Size(ComponentDetails details)
    {
        if (details.Shape is not (null or ComponentShape.Pipe))
        {
            return null;
        }

        var text = NamedAttribute.Size.Of(details);
        return (text is null ? null : ParseSize(NamedAttribute.Size.HeaderIn(details)!, text))
            ?? PipeSize.WithDiameter(details.DiameterMm);
    }

    /// <summary>Null unless the size has the schedule that the register names.</summary>
    public static PipeSchedule? Schedule(ComponentDetails details) =>
        NamedAttribute.Schedule.Of(details) is { } text && Size(details) is { } size ? Schedule(size, text) : null;

    public static PipeSchedule? Schedule(PipeSize size, string text)
    {
        // A register may give two names for one wall, as in "40/STD".
        var names = text.ToUpperInvariant().Split('/', '(', ')').Select(ScheduleName).ToList();
        return size.Schedules.FirstOrDefault(schedule => names.Contains(schedule.Name));
    }

    /// <summary>
    /// Fills in the diameter and the nominal wall where the register gives only the size and the schedule.
    /// </summary>
    public static ComponentDetails Complete(ComponentDetails details)
    {
        if (details.Attributes is null || Size(details) is not { } size)
        {
            return details;
        }

        return details with
        {
            DiameterMm = details.DiameterMm ?? size.OutsideDiameterMm,
            NominalMm = details.NominalMm ?? Schedule(details)?.WallMm,
        };
    }

    /// <summary>True for stainless steel and other alloys, by the material or, without one, by a schedule such as 10S.</summary>
    public static bool IsAlloy(ComponentDetails details) =>
        NamedAttribute.Material.Of(details) is { } material
            ? Alloy().IsMatch(material) && !CarbonSteel().IsMatch(material)
            : NamedAttribute.Schedule.Of(details) is { } schedule
                && ScheduleName(schedule.ToUpperInvariant()) is [>= '0' and <= '9', .., 'S'];

    /// <summary>Whether a bare number is a size in inches, and whether it is a metric one. 20 is both.</summary>
    public static (bool IsNps, bool IsDn) KindsOf(double number) =>
        (PipeSize.All.Any(size => size.Nps == number), PipeSize.All.Any(size => size.Dn == number));

    public static bool NamesSystem(string header) => Metric().IsMatch(header) || Inches().IsMatch(header);

    public static PipeSize? ParseSize(string header, string text)
    {
        var plain = text.Replace("½", " 1/2", StringComparison.Ordinal)
            .Replace("¼", " 1/4", StringComparison.Ordinal)
            .Replace("¾", " 3/4", StringComparison.Ordinal)
            .Replace(',', '.');
        var match = SizeValue().Match(plain.Trim());
        if (!match.Success)
        {
            return null;
        }

        double Part(string name, double otherwise) =>
            match.Groups[name].Success
                ? double.Parse(match.Groups[name].Value, CultureInfo.InvariantCulture)
                : otherwise;

        var number = Part("whole", 0) + Part("top", 0) / Part("bottom", 1);
        var isMetric = Metric().IsMatch(header) || Metric().IsMatch(text) || number > PipeSize.All[^1].Nps;
        return PipeSize.All.FirstOrDefault(size => (isMetric ? size.Dn : size.Nps) == number);
    }

    private static string ScheduleName(string text) =>
        ScheduleFiller().Replace(text, "") switch
        {
            "STANDARD" or "STDWT" => "STD",
            "XH" or "EXTRASTRONG" or "EXTRAHEAVY" => "XS",
            "XXH" or "DOUBLEEXTRASTRONG" => "XXS",
            var name => name,
        };

    [GeneratedRegex(
        @"^(nps|dn)?\s*((?<top>[1-7])/(?<bottom>[248])|(?<whole>[0-9]*\.?[0-9]+)([\s-]+(?<top>[1-7])/(?<bottom>[248]))?)\s*([""'″”]*|in\.?|inch|mm)\s*(nb|nps)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex SizeValue();

    [GeneratedRegex(@"(?<![a-z])(in|inch|inches)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex Inches();

    [GeneratedRegex(
        @"stainless|duplex|inconel|incoloy|monel|hastelloy|titanium|nickel|cu.?ni|(?<![a-z])(s?d?ss|cra|6mo)(?![a-z])|(?<![0-9a])(30[49]|31[067]|321|347|904|2205|2507)(?![0-9])|\bs3[0-9]{4}\b|\b1\.4[345][0-9]{2}\b|\bs?a.?(312|358|790)\b|alloy.?(20|400|6[0-9]{2}|8[0-9]{2})\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Alloy();

    // A clad or lined pipe is carried by its carbon steel.
    [GeneratedRegex(
        @"carbon|clad|lined|overlay|(?<![a-z])(lt)?cs(?![a-z])|\bs?a.?(53|106|333|335)(?![0-9])",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex CarbonSteel();

    [GeneratedRegex(@"(?<![a-z])(dn|mm)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex Metric();

    [GeneratedRegex(@"^\s*(SCHEDULE|SCHED|SCH|S(?=[\s-]?[0-9]))|\.0+$|[\s.-]")]
    private static partial Regex ScheduleFiller();
}
