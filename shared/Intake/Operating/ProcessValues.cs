using System.Globalization;
using System.Text.RegularExpressions;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.Operating;

/// <param name="Unit">Null unless the cell has one of its own.</param>
internal readonly record struct ProcessValue(SampleKind Kind, double Value = 0, string? Unit = null)
{
    /// <summary>1 if the true value lies anywhere above this one, and -1 if anywhere below.</summary>
    public int Open { get; init; }
}

/// <summary>Reads what historians and laboratories write for a value, and for its quality.</summary>
/// <param name="decimalMark">The file's.</param>
internal sealed partial class ProcessValues(char decimalMark)
{
    /// <summary>A bound lies this share beyond its number, so that "&gt;20" passes a limit of 20.</summary>
    private const double BeyondBound = 1e-6;

    /// <summary>What instruments send in place of a value.</summary>
    private static readonly double[] Sentinels = [-999, -999.25, -9_999, -99_999, -999_999];

    private const double Absurd = 1e15;

    private readonly Dictionary<string, SampleKind?> qualities = [];

    /// <summary>Whether a quality is good or bad, or means a shutdown. Null for one that is uncertain, or not known.</summary>
    public SampleKind? QualityOf(string text)
    {
        if (!qualities.TryGetValue(text, out var kind) && qualities.Count < 1_000)
        {
            var key = Words.Key(text);
            qualities[text] = kind = key switch
            {
                _ when Good().IsMatch(key) => SampleKind.Measured,
                _ when Shutdown().IsMatch(key) || key is "off" or "stopped" => SampleKind.Shutdown,
                _ when Bad().IsMatch(key) => SampleKind.Bad,
                _ => null,
            };
        }

        return kind;
    }

    public ProcessValue Read(Cell cell)
    {
        var text = cell.Text;
        if (
            (cell.IsNumber || decimalMark == '.')
            && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var plain)
        )
        {
            return cell.IsPercent ? Measured(100 * plain, "%") : Measured(plain, null);
        }

        var sign = text[0] switch
        {
            '<' or '≤' => -1,
            '>' or '≥' => 1,
            _ => 0,
        };
        var rest = text.TrimStart('<', '>', '≤', '≥', '=', ' ');
        if (
            NumberText.Split(rest.TrimEnd('%', ' ')) is { } number
            && number.Value(number.DecimalMark ?? decimalMark) is { } value
        )
        {
            var unit = rest.EndsWith('%') ? "%" : number.Suffix;
            var read = Measured(value + sign * BeyondBound * Math.Abs(value), unit.Length == 0 ? null : unit);
            return sign != 0 && read.Kind == SampleKind.Measured
                ? read with
                {
                    Kind = SampleKind.Coarse,
                    Open = sign,
                }
                : read;
        }

        return Words.Key(text) switch
        {
            "on" or "running" or "run" or "open" or "true" or "yes" => new ProcessValue(SampleKind.Coarse, 1),
            "off" or "stopped" or "stop" or "tripped" or "closed" or "false" or "no" => new ProcessValue(
                SampleKind.Coarse
            ),
            "nd" or "bdl" or "lod" or "loq" or "dl" or "notdetected" or "nil" => new ProcessValue(SampleKind.Coarse),
            var key => new ProcessValue(Shutdown().IsMatch(key) ? SampleKind.Shutdown : SampleKind.Bad),
        };
    }

    private static ProcessValue Measured(double value, string? unit) =>
        Math.Abs(value) < Absurd && !Sentinels.Contains(value)
            ? new ProcessValue(SampleKind.Measured, value, unit)
            : new ProcessValue(SampleKind.Bad);

    /// <summary>OPC has 192 to 219 for good, and up to 63 for bad. A 0 is good for some systems and bad for others.</summary>
    [GeneratedRegex(
        @"^(|good.*|g|ok|true|normal|valid|approved|authori[sz]ed|final|running|on|online|19[2-9]|2[01][0-9])$"
    )]
    private static partial Regex Good();

    [GeneratedRegex(
        @"^(bad.*|b|false|invalid|fail.*|fault.*|err.*|rejected|cancell?ed|void|comm.*|.*timeout|nodata|calibrat.*|[2-9]|[1-5][0-9]|6[0-3])$"
    )]
    private static partial Regex Bad();

    [GeneratedRegex("^((unit|plant)?(shutdown|down)|sd|offline|turnaround|outage|notrunning)$")]
    private static partial Regex Shutdown();
}
