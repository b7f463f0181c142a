using System.Text.RegularExpressions;

namespace RbiPlatform.Contracts.Plant;

/// <summary>
/// An attribute that the platform understands, under any of its usual headers. It stays an attribute, so that what
/// users have stored already counts, and can still serve as a group.
/// </summary>
/// <param name="Name">Its standard header.</param>
internal sealed partial record NamedAttribute(string Name, string Title, params IReadOnlyList<Regex> Headers)
{
    private const string Label = @"([\W_]*(id|no|nr|number|name|tag|code))?\W*$";

    public static NamedAttribute Site { get; } =
        new("site", "Site", SiteHeader())
        {
            OtherHeaders = ["plant", "facility"],
            Help = "The plant that it belongs to.",
        };

    public static NamedAttribute ProcessUnit { get; } =
        new("process_unit", "Process unit", UnitHeader(), AreaHeader())
        {
            OtherHeaders = ["unit", "area"],
            Help = "Where on the site it stands.",
            InTemplate = true,
        };

    public static NamedAttribute Equipment { get; } =
        new("equipment", "Equipment or line", EquipmentHeader(), LineHeader(), AssetHeader())
        {
            OtherHeaders = ["line", "vessel", "tag"],
            Help = "Its vessel or line.",
            InTemplate = true,
        };

    public static NamedAttribute Description { get; } =
        new("description", "Description", DescriptionHeader(), KindHeader())
        {
            OtherHeaders = ["fitting type"],
            Help = "What it is. This is shown, and can be searched.",
            InTemplate = true,
        };

    public static NamedAttribute Service { get; } =
        new("service", "Service", ServiceHeader())
        {
            OtherHeaders = ["fluid"],
            Help = "What it carries. This is shown, and can be searched.",
        };

    public static NamedAttribute Material { get; } =
        new("material", "Material", MaterialHeader())
        {
            OtherHeaders = ["MOC"],
            Help = "What it is made of. This is shown, and can be searched.",
        };

    public static NamedAttribute Size { get; } =
        new("nps", "Pipe size (NPS)", SizeHeader())
        {
            OtherHeaders = ["size", "DN"],
            Help = "For pipe: the size in inches. It gives the diameter and the structural minimum.",
            InTemplate = true,
        };

    public static NamedAttribute Schedule { get; } =
        new("schedule", "Schedule", ScheduleHeader())
        {
            OtherHeaders = ["sch"],
            Help = "For pipe: with the size, it gives the nominal wall.",
            InTemplate = true,
        };

    public static IReadOnlyList<NamedAttribute> All { get; } =
    [Site, ProcessUnit, Equipment, Description, Service, Material, Size, Schedule];

    /// <summary>Some of the headers that mean it, for the manual.</summary>
    public IReadOnlyList<string> OtherHeaders { get; private init; } = [];

    /// <summary>For the form, the template and the manual.</summary>
    public string Help { get; private init; } = "";

    public bool InTemplate { get; private init; }

    /// <summary>Null for a header that means none of them.</summary>
    public static NamedAttribute? Meaning(string header) =>
        All.FirstOrDefault(attribute => attribute.IsMeantBy(header));

    public bool IsMeantBy(string header) => Headers.Any(pattern => pattern.IsMatch(header));

    /// <summary>
    /// The header under which a component has it. The standard one goes first, then the more telling ones.
    /// </summary>
    public string? HeaderIn(ComponentDetails details)
    {
        if (details.Attributes is not { } attributes)
        {
            return null;
        }

        if (attributes.ContainsKey(Name))
        {
            return Name;
        }

        return Headers
            .Select(pattern => attributes.Keys.Where(header => pattern.IsMatch(header)).Min(StringComparer.Ordinal))
            .FirstOrDefault(header => header is not null);
    }

    /// <summary>Null where it is absent, or is only a dash.</summary>
    public string? Of(ComponentDetails details) =>
        HeaderIn(details) is { } header
        && details.Attributes![header].Trim() is { Length: > 0 } text and not PlantPart.None
            ? text
            : null;

    [GeneratedRegex("^(site|plant|facility|refinery|platform|complex)" + Label, RegexOptions.IgnoreCase)]
    private static partial Regex SiteHeader();

    [GeneratedRegex(@"^((process|plant|operating)[\W_]*)?unit" + Label, RegexOptions.IgnoreCase)]
    private static partial Regex UnitHeader();

    [GeneratedRegex(@"^((process|plant)[\W_]*)?(area|module)" + Label, RegexOptions.IgnoreCase)]
    private static partial Regex AreaHeader();

    [GeneratedRegex("^(equipment|equip|eqpt|vessel|exchanger|tank)" + Label, RegexOptions.IgnoreCase)]
    private static partial Regex EquipmentHeader();

    [GeneratedRegex("^(line|pipeline)" + Label, RegexOptions.IgnoreCase)]
    private static partial Regex LineHeader();

    [GeneratedRegex("^(asset|tag|functional.?location|floc)" + Label, RegexOptions.IgnoreCase)]
    private static partial Regex AssetHeader();

    [GeneratedRegex(
        @"^((component|cml|tml|location|point)[\W_]*)?(description|descr|desc)\W*$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex DescriptionHeader();

    [GeneratedRegex(@"^(component([\W_]*type)?|fitting([\W_]*type)?)$", RegexOptions.IgnoreCase)]
    private static partial Regex KindHeader();

    [GeneratedRegex(@"^(process[\W_]*)?(service|fluid|medium|product)$", RegexOptions.IgnoreCase)]
    private static partial Regex ServiceHeader();

    [GeneratedRegex(
        @"^(material([\W_]*(spec|specification|grade|of construction))?|moc|metallurgy)\W*$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex MaterialHeader();

    [GeneratedRegex(
        @"^(nps|dn|nb|nominal.?(bore|(pipe.?)?size)|(pipe|line).?size|size)([\W_]+(in|inch|inches|mm|nps|dn|nb))?\W*$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex SizeHeader();

    [GeneratedRegex(@"^(pipe.?|wall.?)?(schedule|sched|sch)(.?no)?\W*$", RegexOptions.IgnoreCase)]
    private static partial Regex ScheduleHeader();
}
