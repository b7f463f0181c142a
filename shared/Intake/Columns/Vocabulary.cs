using System.Text.RegularExpressions;
using RbiPlatform.Intake.Register;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.Columns;

/// <summary>The trade's headers. A header must match whole, so "Previous thickness" cannot pass for "thickness".</summary>
internal static partial class Vocabulary
{
    public const string Wall = "(?>wall|thickness|thick|thk|thck|wt|t)";

    private const int LongestHeader = 80;
    private const string Label = "(id|no|nr|number|name|tag|ref|code)?";
    private const string Measured =
        "(?>measured|measurement|meas|actual|act|current|remaining|asfound|readings?|ut|new)";

    private static readonly (Regex Pattern, Column Column)[] Terms =
    [
        Term($"component{Label}", new Column(Role.Component)),
        Term(
            $"(cml|tml|(condition|corrosion|thickness)(monitoring|measurement)location){Label}",
            new Column(Role.Component, 1)
        ),
        Term(
            $"((measurement|measuring|inspection|test)?(location|point)|messstelle|messpunkt){Label}",
            new Column(Role.Component, 2)
        ),
        Term($"(equipment|asset|item|tag){Label}", new Column(Role.Component, 3)),
        Term("(reading|measurement)?id", new Column(Role.Id)),
        Term(
            "(inspection|insp|survey|reading|measurement|measured|test|exam|ut)date|dateof(inspection|survey|reading|measurement)|date(inspected|measured|taken|read)|(inspected|measured|read)(on|at)",
            new Column(Role.Date)
        ),
        Term("date|datetime|timestamp|datum|fecha|dato", new Column(Role.Date, 1)),
        Term($"{Wall}*{Measured}({Measured}|{Wall}|value)*", new Column(Role.Thickness)),
        Term($"(?!t$){Wall}+(value)?|wanddicke|wanddikte|épaisseur|epaisseur|espesor", new Column(Role.Thickness, 1)),
        Term(
            $"(min|minimum|lowest){Wall}*{Measured}+{Wall}*|{Measured}+(min|minimum){Wall}*|(lowest|thinnest){Wall}*",
            new Column(Role.Thickness, 2)
        ),
        Term("sd|stdev|stddev|standarddeviation|sigma|uncertainty", new Column(Role.Sd)),
        Term("(inspection|ndt|nde)?(method|technique)", new Column(Role.Method)),
        Term("inspector(name)?|technician|(inspected|measured)by|examiner", new Column(Role.Inspector)),
        Term("notes?|comments?|remarks?", new Column(Role.Note)),
        Term("(thickness)?units?|uom|unitofmeasure(ment)?", new Column(Role.Unit)),
        Term("(clock)?(position|pos)|quadrant|angle", new Column(Role.Position)),
        .. RegisterField.All.Select(field => Term(field.Headers, new Column(Role.Register) { Field = field })),
        Term("due(date|on|by)?|next(inspection|insp)(date|due)?|inspect(on|by)", new Column(Role.Due)),
        Term(
            $"(previous|prev|prior|last|old|expected|forecast|predicted|average|avg|mean|max|maximum)({Measured}|{Wall}|inspection|insp|inspected|survey|date|value)*",
            new Column(Role.Ignore)
        ),
        Term(
            $"((long|short)term|lt|st)?(corrosion)?rate|remaininglife(years)?|{Wall}*loss|reason|rank|risk|flags|failureprobability",
            new Column(Role.Ignore)
        ),
    ];

    private static readonly (string Suffix, Unit Unit)[] Suffixes =
    [
        .. Unit.Spellings.SelectMany(entry => new[] { (entry.Key, entry.Value), ("in" + entry.Key, entry.Value) }),
    ];

    /// <summary>The meaning of a header, with the unit that it ends in.</summary>
    public static Column? Find(string header)
    {
        var key = header.Length > LongestHeader ? "" : Words.Key(header);
        if (key.Length == 0 || char.IsAsciiDigit(key[0]))
        {
            return null;
        }

        return Match(key)
            ?? Suffixes
                .Where(entry => key.EndsWith(entry.Suffix, StringComparison.Ordinal))
                .Select(entry =>
                    Match(key[..^entry.Suffix.Length]) switch
                    {
                        { Role: Role.Ignore } ignored => ignored,
                        { } column when column.Quantity == entry.Unit.Quantity => column with { Unit = entry.Unit },
                        _ => null,
                    }
                )
                .FirstOrDefault(column => column is not null);
    }

    /// <summary>True for a header that was not understood, yet seems to hold a wall, a survey or design data.</summary>
    public static bool SoundsImportant(string header) => Important().IsMatch(header);

    [GeneratedRegex(
        @"thick|thk|wall|nominal|minimum|t.?min|reading|install|pressure|stress|strength|diameter|cost|(19|20)[0-9]{2}",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Important();

    private static Column? Match(string key) => Array.Find(Terms, term => term.Pattern.IsMatch(key)).Column;

    private static (Regex, Column) Term(string pattern, Column column) =>
        (new Regex($"^({pattern})$", RegexOptions.ExplicitCapture), column);
}
