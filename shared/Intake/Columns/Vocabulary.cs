using System.Text.RegularExpressions;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Intake.Readings;
using RbiPlatform.Intake.Register;

namespace RbiPlatform.Intake.Columns;

/// <summary>The trade's headers. A header must match whole, so "Previous thickness" cannot pass for "thickness".</summary>
internal static partial class Vocabulary
{
    public const string Wall = "(?>wall|thickness|thick|thk|thck|wt|t)";

    private const int LongestHeader = 80;
    private const string Label = "(id|no|nr|number|name|tag|ref|code)?";
    private const string Measured =
        "(?>measured|measurement|meas|actual|act|current|remaining|rem|asfound|readings?|ut|new)";

    private const string Zone = "(utc|gmt|local)?";

    private static readonly (Regex Pattern, Column Column)[] Terms =
    [
        Term($"component{Label}", new Column(Role.Component)),
        Term(
            $"(cml|(condition|corrosion)(monitoring|measurement)location){Label}",
            new Column(Role.Component, IdRanks.Cml)
        ),
        Term($"(tml|thickness(monitoring|measurement)location){Label}", new Column(Role.Component, IdRanks.Tml)),
        Term(
            $"((measurement|measuring|inspection|test)?(location|point)|messstelle|messpunkt){Label}",
            new Column(Role.Component, IdRanks.Point)
        ),
        Term($"(shell)?course{Label}", new Column(Role.Component, IdRanks.Course)),
        Term($"(equipment|asset|item|tag){Label}", new Column(Role.Component, IdRanks.Equipment)),
        Term($"(sensor|device|transducer|transmitter)(serial)?{Label}", new Column(Role.Component, IdRanks.Sensor)),
        Term("(reading|measurement)?id", new Column(Role.Id)),
        Term(
            "(inspection|insp|survey|reading|measurement|measured|test|exam|ut)date|dateof(inspection|survey|reading|measurement)|date(inspected|measured|taken|read)|(inspected|measured|read)(on|at)",
            new Column(Role.Date)
        ),
        Term($"(date(and)?time|date|timestamp){Zone}|datum|fecha|dato", new Column(Role.Date, 1)),
        Term($"(current|latest|new|present)(inspection|insp|survey|reading)?date", new Column(Role.Date, 1)),
        Term(
            $"((measurement|reading|sample|acquisition|local)(date)?time(stamp)?|recordedat|unixtime|epoch){Zone}",
            new Column(Role.Date, 2)
        ),
        Term($"time{Zone}|(inspection|survey)?year", new Column(Role.Date, 3)),
        Term($"{Wall}*{Measured}({Measured}|{Wall}|value)*", new Column(Role.Thickness)),
        Term(
            $"(?!t$){Wall}+(value)?|wanddicke|wanddikte|épaisseur|epaisseur|espesor",
            new Column(Role.Thickness, ThicknessColumns.BareRank)
        ),
        Term(
            $"(min|minimum|lowest){Wall}*{Measured}+{Wall}*|{Measured}+(min|minimum){Wall}*|(lowest|thinnest){Wall}*",
            new Column(Role.Thickness, 2)
        ),
        Term(
            $"(temp|temperature)?(compensated|corrected){Wall}+",
            new Column(Role.Thickness, ThicknessColumns.CompensatedRank)
        ),
        Term(
            $"(reading|record|measurement|data|cml|tml)?(status|state|validity|quality)|(is)?({RowStatus.Standing}|{RowStatus.Void})",
            new Column(Role.Status)
        ),
        .. Earlier("previous", "previous|prev|prior|old|earlier"),
        .. Earlier("last", "last"),
        .. Earlier("first", "first|initial|baseline|base"),
        .. ReadingColumns.Details.SelectMany(field => TermsOf(field, Role.Detail)),
        Term("(thickness)?units?|uom|unitofmeasure(ment)?", new Column(Role.Unit)),
        Term("(clock)?(position|pos)|quadrant|angle", new Column(Role.Position)),
        .. RegisterColumns.Properties.SelectMany(field => TermsOf(field, Role.Register)),
        Term(RegisterColumns.OtherMinimums, new Column(Role.Register, 1) { Field = RegisterColumns.Minimum }),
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

        // A head in feet that took the walls' unit would give a tank next to no minimum.
        return (
            Match(key) is var whole && whole is { Unit: null } && whole.Field == RegisterColumns.LiquidHead
                ? null
                : whole
        )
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
        @"thick|thk|wall|nominal|minimum|t.?min|reading|install|pressure|stress|strength|diameter|liquid.?head|cost|corrosion|allow|retire|limit|alarm|pit\b|loss|leak|(19|20)[0-9]{2}",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Important();

    private static IEnumerable<(Regex, Column)> TermsOf(Field field, Role role)
    {
        var column = new Column(role) { Field = field };
        if (field.Quantity == Quantity.Temperature)
        {
            yield return Term($"({field.Pattern})(c|celsius)", column with { Unit = Unit.Celsius });
            yield return Term($"({field.Pattern})(f|fahrenheit)", column with { Unit = Unit.Fahrenheit });
            yield return Term($"({field.Pattern})(k|kelvin)", column with { Unit = Unit.Kelvin });
        }

        if (field is { Quantity: Quantity.Length, IsWall: false } && role == Role.Register)
        {
            yield return Term($"({field.Pattern})(in)?(m|metres?|meters?)", column with { Unit = Unit.Metre });
            yield return Term($"({field.Pattern})(in)?(ft|foot|feet)", column with { Unit = Unit.Foot });
        }

        yield return Term(field.Pattern, column);
    }

    private static (Regex, Column)[] Earlier(string series, string words) =>
        [
            Term(
                $"({words})({Measured}|{Wall})+(value)?|({Measured}|{Wall})+({words})|{words}",
                new Column(Role.EarlierThickness) { Series = series }
            ),
            Term(
                $"({words})({Measured}|{Wall}|inspection|insp|survey)*(date|year)|({words})(inspection|insp|inspected|survey)|date(of)?({words})({Measured}|inspection|survey)?",
                new Column(Role.EarlierDate) { Series = series }
            ),
        ];

    private static Column? Match(string key) => Array.Find(Terms, term => term.Pattern.IsMatch(key)).Column;

    private static (Regex, Column) Term(string pattern, Column column) =>
        (new Regex($"^({pattern})$", RegexOptions.ExplicitCapture), column);
}

/// <summary>The order in which headers claim to name the component. "Component" itself has rank 0.</summary>
internal static class IdRanks
{
    public const int Cml = 1;
    public const int Tml = 2;
    public const int Point = 3;
    public const int Course = 4;
    public const int Equipment = 5;
    public const int Sensor = 6;
}
