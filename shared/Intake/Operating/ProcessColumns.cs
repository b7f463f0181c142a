using System.Text.RegularExpressions;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Intake.Operating;

/// <summary>The columns of process data. In a table that has no column of tags, every other column is a tag.</summary>
internal static partial class ProcessColumns
{
    public static readonly Field Time = new("time", "Time", Quantity.Text)
    {
        Pattern =
            "(sample|sampled|local|utc|collection)?(date|time|datetime|dateandtime|timestamp|ts|day)(local|utc|gmt|stamp)?|sampled(on|at)?|datum|zeit|uhrzeit",
        OtherHeaders = ["timestamp", "date"],
        Help = "A day, with or without a time and an offset. The day and the time may have a column each.",
    };

    public static readonly Field Tag = new("tag", "Tag", Quantity.Text)
    {
        Pattern = "(tag|point|pipoint|item|variable|parameter|signal)(name|id)?|name|analyte|analysis",
        OtherHeaders = ["point", "parameter"],
        Help = "As the window names it, in any letter case.",
    };

    public static readonly Field Value = new("value", "Value", Quantity.Text)
    {
        Pattern = "value|val|result|pv|reading|average|avg|wert",
        OtherHeaders = ["result"],
        Help = "A number, a bound such as <0.5, a state such as on or off, or a word such as Bad or Shutdown.",
    };

    public static readonly Field Unit = new("unit", "Unit", Quantity.Text)
    {
        Pattern = "units?|uom|eng(ineering)?units?|unitofmeasure",
        OtherHeaders = ["uom"],
        Help =
            "A tag's own column has it in its header, as in TI-101 (°F), or in the row below. By default it is the window's.",
    };

    public static readonly Field Quality = new("quality", "Quality", Quantity.Text)
    {
        Pattern = "(data|opc|unit|plant)?(quality|status|flag|state)|(is)?good",
        OtherHeaders = ["status"],
        Help = "Good, bad or shutdown. One tag may have its own, as in TI-101 quality.",
    };

    public static readonly Field Zone = new("time_zone", "Time zone", Quantity.Text)
    {
        Pattern = "timezone|tz|zone|utcoffset",
        Help = "Such as UTC, +02:00 or Europe/Oslo, for times that have no offset.",
    };

    public static TableKind Kind { get; } =
        new("process-data", TableKind.ProcessPrefix, [Time, Tag, Value, Unit, Quality, Zone]);

    private static Dictionary<Field, Regex> Patterns { get; } =
        Kind.Fields.ToDictionary(one => one, one => new Regex($"^({one.Pattern})$"));

    /// <summary>Null for a header that is none of these.</summary>
    public static Field? Find(string header) =>
        Kind.Fields.FirstOrDefault(one => Patterns[one].IsMatch(Words.Key(Split(header).Name)));

    /// <summary>A header without what stands in brackets at its end, and that text.</summary>
    public static (string Name, string? InBrackets) Split(string header) =>
        Bracketed().Match(header) is { Success: true } match
            ? (match.Groups[1].Value, match.Groups[2].Value.Trim())
            : (header, null);

    /// <summary>The tag whose quality a header such as "TI-101 quality" gives. Null for any other header.</summary>
    public static string? QualifiedBy(string header) =>
        OwnQuality().Match(header) is { Success: true } match ? match.Groups[1].Value : null;

    [GeneratedRegex(@"^(.*?\S)\s*[(\[]([^()\[\]]+)[)\]]$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"^(.+?)[\s._:(\[-]+(quality|status|flag|q)[)\]]?$", RegexOptions.IgnoreCase)]
    private static partial Regex OwnQuality();
}
