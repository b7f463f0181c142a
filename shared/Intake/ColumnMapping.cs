using System.Text.Json;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Columns;
using RbiPlatform.Intake.Listings;
using RbiPlatform.Intake.Readings;
using RbiPlatform.Intake.Register;

namespace RbiPlatform.Intake;

/// <summary>The user's meanings for headers, which go before the built-in ones: <c>{"Wand": "thickness_mm", "Nr": "ignore"}</c>.</summary>
internal sealed class ColumnMapping
{
    /// <summary>The answer that a column holds no evidence. It is kept as an attribute.</summary>
    public const string NotReading = "not_a_reading";

    public static readonly ColumnMapping Empty = new(new Dictionary<string, string>());

    /// <summary>Meanings to offer in a list. Those without a unit take the header's, or the option's.</summary>
    public static readonly string[] Choices =
    [
        NotReading,
        "component",
        "date",
        "thickness_mm",
        "thickness_in",
        "thickness_mil",
        "id",
        "unit",
        "position",
        .. ReadingColumns.Details.SelectMany(ChoicesOf),
        "status",
        "previous_thickness",
        "previous_date",
        "depth_percent",
        "depth",
        "joint_wall",
        "flaw_length",
        "flaw_width",
        "distance",
        "joint",
        "joint_distance",
        "joint_length",
        "side",
        "clock",
        "feature_type",
        "tolerance_percent",
        .. RegisterColumns.Properties.SelectMany(ChoicesOf),
        .. NamedAttribute.All.Select(attribute =>
            attribute == NamedAttribute.Equipment ? "equipment_or_line" : attribute.Name
        ),
        "attribute",
        "ignore",
    ];

    private readonly Dictionary<string, Column> columns = [];

    public ColumnMapping(IReadOnlyDictionary<string, string> meanings)
    {
        IntakeLimits.Check("The mapping", meanings.Count, IntakeLimits.Columns, "columns");
        Meanings = meanings;
        foreach (var (header, meaning) in meanings.Where(pair => !IsForOtherTable(pair.Value)))
        {
            var column = ColumnOf(meaning)
                ?? throw new RefusedException(
                    $"The mapping gives {Problem.Quote(header)} the meaning {Problem.Quote(meaning ?? "")}, which is not a column. "
                        + "Use a name such as component, date, thickness_mm or nominal_in, or else not_a_reading, attribute or ignore. For the equipment list, write list. before the name."
                );
            columns[Key(header)] = column with { Rank = Column.Mapped };
        }
    }

    public IReadOnlyDictionary<string, string> Meanings { get; }

    /// <summary>Whether it is a meaning for readings or a register, or is marked as one for another table.</summary>
    public static bool Knows(string meaning) => IsForOtherTable(meaning) || ColumnOf(meaning) is not null;

    public static ColumnMapping Parse(SourceFile file) => new(Pairs(file));

    /// <summary>From header to meaning, as yet unchecked.</summary>
    public static Dictionary<string, string> Pairs(SourceFile file)
    {
        try
        {
            using var reader = new StreamReader(file.Open());
            return JsonSerializer.Deserialize<Dictionary<string, string>>(reader.ReadToEnd())
                ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw new RefusedException(
                $$"""{{file.Name}} is not a mapping. Write one JSON object from header to meaning, such as {"Wand": "thickness_mm"}."""
            );
        }
    }

    /// <summary>The meaning of a header: the user's, else the trade's, else a date or a position, else an attribute.</summary>
    public Column Interpret(string header, int index)
    {
        header = Words.OneLine(header);
        var usual =
            header.Length == 0
                ? new Column(Role.Ignore)
                : Vocabulary.Find(header) ?? ThicknessHeader.Parse(header) ?? new Column(Role.Attribute);
        if (header.Length > 0 && columns.TryGetValue(Key(header), out var mapped))
        {
            var unit = mapped.Unit ?? usual.Unit ?? Unit.Parse(header.Split(' ', '_', '(', '[')[^1]);
            usual = mapped with
            {
                Unit = unit?.Quantity == mapped.Quantity ? unit : null,
                Date = mapped.Role == Role.Thickness ? usual.Date : null,
            };
        }

        return usual with
        {
            Index = index,
            Header = header,
        };
    }

    private static bool IsForOtherTable(string? meaning) =>
        TableKind.Prefixes.Any(prefix => meaning?.StartsWith(prefix, StringComparison.Ordinal) == true);

    private static Column? ColumnOf(string? meaning) =>
        meaning switch
        {
            "ignore" => new Column(Role.Ignore),
            "attribute" or NotReading => new Column(Role.Attribute),
            null => null,
            // "equipment" has always named the component, so the level above it is mapped under another word.
            "equipment_or_line" => new Column(Role.Attribute) { Attribute = NamedAttribute.Equipment },
            _ when NamedAttribute.All.FirstOrDefault(known =>
                    known.Name == meaning && known != NamedAttribute.Equipment
                )
                    is { } attribute => new Column(Role.Attribute) { Attribute = attribute },
            _ => ListingColumns.Named(meaning) ?? Vocabulary.Find(meaning),
        };

    // No option gives the unit of a temperature.
    private static string[] ChoicesOf(Field field) =>
        field switch
        {
            { Quantity: Quantity.Temperature } => [$"{field.Name}_c", $"{field.Name}_f"],
            _ when field == RegisterColumns.LiquidHead => [$"{field.Name}_m", $"{field.Name}_ft"],
            _ => [field.Name],
        };

    private static string Key(string header) => Words.Key(header) is { Length: > 0 } key ? key : header;
}
