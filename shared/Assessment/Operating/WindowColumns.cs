using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Operating;

namespace RbiPlatform.Assessment.Operating;

/// <summary>The columns of a table of operating windows.</summary>
internal static class WindowColumns
{
    private const string Several = "Put a semicolon between several.";
    private static readonly Bounds AnyValue = new(-1e12, 1e12);

    public static readonly Field Tag = new("tag", "Tag", Quantity.Text)
    {
        Pattern = "(process|historian|pi|instrument)?(tag|point)(name|no|number|id)?",
        Help = "As the historian or the laboratory names it.",
        InTemplate = true,
    };

    public static readonly Field Circuit = new("circuit", "Circuits", Quantity.Text)
    {
        Pattern = "(corrosion)?(circuit|loop)s?(id)?",
        Help = $"The circuits that it bears on. {Several}",
        InTemplate = true,
    };

    public static readonly Field Equipment = new("equipment", "Equipment", Quantity.Text)
    {
        Pattern = "(equipment|asset)(id|tag)?",
        Help = $"The equipment that it bears on. {Several}",
        InTemplate = true,
    };

    public static readonly Field Low = new("low", "Low limit", Quantity.Number)
    {
        Pattern = "(low|lower|lo|min|minimum)(limit)?",
        OtherHeaders = ["lower limit", "min"],
        Help = "A window has this, a high limit, or both.",
        Bounds = AnyValue,
        InTemplate = true,
    };

    public static readonly Field High = new("high", "High limit", Quantity.Number)
    {
        Pattern = "(high|upper|hi|max|maximum)(limit)?",
        OtherHeaders = ["upper limit", "max"],
        Help = "A value on a limit is within the window.",
        Bounds = AnyValue,
        InTemplate = true,
    };

    public static readonly Field Unit = new("unit", "Unit", Quantity.Text)
    {
        Pattern = "units?|uom|eng(ineering)?units?",
        Help = "Of the limits, such as °C, barg or ppm. Data in another unit are converted.",
        InTemplate = true,
    };

    public static readonly Field Level = new("level", "Level", Quantity.Text)
    {
        Pattern = "(iow|window)?(level|type|class)|criticality",
        Help = "Informational, standard or critical. By default it is standard.",
        Choices = Choices.Spelt(
            $"{WindowLevels.Informational}: info, information",
            $"{WindowLevels.Standard}: std",
            WindowLevels.Critical
        ),
        InTemplate = true,
    };

    public static readonly Field AllowedDays = new("allowed_days", "Allowed days", Quantity.Number)
    {
        Pattern = "(allowed|allowable|allowance)(days|d)|daysallowed|days",
        Help = "How long in a row it may be passed without an alert. By default, not at all.",
        Bounds = new Bounds(0, 3_650),
        NoneIsZero = true,
        InTemplate = true,
    };

    public static readonly Field Measures = new("measures", "Measures", Quantity.Text)
    {
        Help =
            "Temperature, caustic, chloride, H2S, pH or hydrogen. An excursion of such a tag can reopen the screening of its equipment.",
        Choices = Choices.Spelt([.. Measured.All.Select(one => one.Spellings)]),
        InTemplate = true,
    };

    public static readonly Field Corrodes = new("corrodes", "Speeds up thinning", Quantity.Text)
    {
        Help = "Say no for a window that guards only against another threat. By default it is yes.",
        Choices = Choices.Spelt("yes: y, true", "no: n, false"),
    };

    public static readonly Field Description = new("description", "Description", Quantity.Text)
    {
        Pattern = "description|desc|parameter|variable",
        Help = "What the tag is.",
        InTemplate = true,
    };

    public static readonly Field Id = new("window", "Id", Quantity.Text)
    {
        Pattern = "window(id)?",
        Help =
            "An export fills it in. Without it, a row replaces the window with its tag and level that shares a circuit or equipment with it.",
    };

    public static IReadOnlyList<Field> All { get; } =
    [Tag, Circuit, Equipment, Low, High, Unit, Level, AllowedDays, Measures, Corrodes, Description, Id];

    public static OperatingWindow Read(IReadOnlyDictionary<Field, object?> row)
    {
        string? Text(Field field) => (string?)row.GetValueOrDefault(field);
        double? Number(Field field) => (double?)row.GetValueOrDefault(field);
        return new OperatingWindow(Text(Tag) ?? "", Number(Low), Number(High))
        {
            Id = Text(Id),
            Circuits = Words.ListIn(Text(Circuit)),
            Equipment = Words.ListIn(Text(Equipment)),
            Level = Text(Level) ?? WindowLevels.Standard,
            AllowedDays = Number(AllowedDays) ?? 0,
            Unit = Text(Unit),
            Measures = Text(Measures),
            Corrodes = Text(Corrodes) != "no",
            Description = Text(Description),
        };
    }

    /// <summary>The reverse of <see cref="Read"/>.</summary>
    public static Dictionary<Field, object?> Cells(OperatingWindow window) =>
        new()
        {
            [Tag] = window.Tag,
            [Circuit] = string.Join("; ", window.Circuits),
            [Equipment] = string.Join("; ", window.Equipment),
            [Low] = window.Low,
            [High] = window.High,
            [Unit] = window.Unit,
            [Level] = window.Level,
            [AllowedDays] = window.AllowedDays,
            [Measures] = window.Measures,
            [Corrodes] = window.Corrodes ? "yes" : "no",
            [Description] = window.Description,
            [Id] = window.Id,
        };
}
