using System.Text.RegularExpressions;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Threats;

/// <summary>Works out the class of a material from its usual spellings. One that is unknown, or is two at once, has none.</summary>
internal static partial class Materials
{
    public const string Carbon = "carbon-steel";
    public const string CarbonMoly = "c-0.5mo";
    public const string ChromeMoly = "cr-mo";
    public const string TwelveChrome = "12cr";
    public const string Type304 = "304";
    public const string Type316 = "316";
    public const string Other = "other";

    public static readonly Field Class = new("material_class", "Class of material", Quantity.Text)
    {
        Question = "What class of material is it?",
        Help = "Only needed where the material's name is not understood. 316 stands for 321 and 347 too.",
        Choices = Choices.Spelt(
            $"{Carbon}: CS, carbon",
            $"{CarbonMoly}: C-1/2Mo",
            $"{ChromeMoly}: low alloy",
            TwelveChrome,
            $"{Type304}: austenitic",
            $"{Type316}: 321, 347",
            Other
        ),
        Section = ServiceColumns.Fabrication,
    };

    public static IReadOnlyList<Field> Fields { get; } = [EquipmentColumns.Material, Class];

    public static bool IsSteel(string material) => material is Carbon or CarbonMoly or ChromeMoly;

    public static bool IsAustenitic(string material) => material is Type304 or Type316;

    public static string? ClassOf(EquipmentRow row) =>
        row.Text(Class) ?? (row.Text(EquipmentColumns.Material) is { } name ? ClassOf(name) : null);

    public static string? ClassOf(string name)
    {
        var text = Words
            .Plain(name)
            .ToLowerInvariant()
            .Replace("¼", ".25", StringComparison.Ordinal)
            .Replace("½", "0.5", StringComparison.Ordinal);
        (Regex Spellings, string Class)[] classes =
        [
            (CarbonSteels(), Carbon),
            (CarbonMolySteels(), CarbonMoly),
            (ChromeMolySteels(), ChromeMoly),
            (TwelveChromeSteels(), TwelveChrome),
            (Types304(), Type304),
            (Types316(), Type316),
            (Others(), Other),
        ];
        var found = classes.Where(one => one.Spellings.IsMatch(text)).Select(one => one.Class).ToList();
        var isStainless = Stainless().IsMatch(text);
        return found switch
        {
            _ when Cladding().IsMatch(text) => null,
            [] => isStainless ? Type304 : null,
            [var only] => isStainless && IsSteel(only) ? null : only,
            [Type304, Type316] => Type304,
            [CarbonMoly, ChromeMoly] => ChromeMoly,
            _ => null,
        };
    }

    [GeneratedRegex(
        @"\b(c\.?s\.?|ltcs|kcs|carbon\W*steel|carbon$|killed|mild steel|wpb|wcb|lf2)(?!\w)|(\b(s?a|astm|asme)\W*|^)(36|53|105|106|179|192|201|210|212|214|283|285|333|334|515|516|537|671|672)(?!\d)|\b(api\W*)?5l\b|\bx(42|46|52|56|60|65|70)\b|\b[ps](235|265|275|355)|\bst\W*(35|37|45|52)"
    )]
    private static partial Regex CarbonSteels();

    [GeneratedRegex(@"\b(c|carbon)\W*(0?[.,]5|1/2)\W*mo|\bs?a\W*204\b|\b(w?p|f|t)1\b|\b1[56]\W*mo\W*3")]
    private static partial Regex CarbonMolySteels();

    [GeneratedRegex(
        @"(?<![\dx])([123579]|[12]\s?[.,]25|1/4)\W*(cr|chrome)(?!\W*ni)|\bcr\W*mo\b|\d\d\W?crmo|chrome\W*moly|low\W*alloy|\bs?a\W*387|\b(w?p|f|t)\W?(5|9|11|12|21|22|91)\b"
    )]
    private static partial Regex ChromeMolySteels();

    [GeneratedRegex(@"(?<![\d.])(405|410)s?\b|\b1[23]\W*(cr|chrome)\b(?!\W*mo)")]
    private static partial Regex TwelveChromeSteels();

    [GeneratedRegex(@"(?<![\d.])304(?!\d)|\bs304\d\d|\b1\.430[167]|\b18[-/]8\b|\bcf[38]\b")]
    private static partial Regex Types304();

    [GeneratedRegex(
        @"(?<![\d.])(316|317|321|347)(?!\d)|\bs3(16|17|21|47)0\d|\b1\.4(401|404|541|550|571)|\bcf[38][mc]\b"
    )]
    private static partial Regex Types316();

    [GeneratedRegex(
        @"duplex|\b[sd]?dss\b|\b(2205|2507)\b|\bs3(1803|2205|275\d|276\d)|(?<![\d.,])2[25]\W*cr|inconel|incoloy|monel|hastelloy|alloy\W*(400|600|625|800|825|c\W*276)|titanium|copper|brass|\bcu\W*ni\b|alumini?um|\b(grp|gre|frp|hdpe|c?pvc)\b"
    )]
    private static partial Regex Others();

    [GeneratedRegex(@"stainless|austenitic|\bs\.?s\b|300 series")]
    private static partial Regex Stainless();

    [GeneratedRegex("clad|overlay|lined|lining|coated|wrapped")]
    private static partial Regex Cladding();
}
