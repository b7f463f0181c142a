using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Models;
using RbiPlatform.Models.Robust;

namespace RbiPlatform.Assessment.Updating.RobustModel;

/// <summary>Sorts a circuit's readings by how they were taken, because each method has its own error.</summary>
internal sealed class MeasuringMethods
{
    public const string Hand = "hand";

    /// <summary>The usual error of an in-line tool.</summary>
    public const double InLineSdMm = 0.6;

    /// <summary>Rarer methods than these share the error of the commonest that is like them.</summary>
    private const int MostLearned = 4;

    /// <summary>The usual error of each other kind of method, on which its prior is centred.</summary>
    private const double HandSdMm = 0.16,
        RadiographySdMm = 0.35;

    private static readonly string[] HandNames = ["", Hand, "ut", "utt", "utm", "ultrasonic", "manual", "manual ut"];
    private static readonly string[] InLineWords = ["ili", "pig", "pigging", "mfl", "inline", "line"];
    private static readonly string[] RadiographyWords = ["rt", "prt", "drt", "radiography", "radiograph", "ray"];

    private readonly List<MeasuringMethod> methods = [];
    private readonly Dictionary<string, int> indexes = new(StringComparer.Ordinal);

    public MeasuringMethods(CircuitEvidence evidence, Memo? memo = null)
    {
        var counts = Memo.Map(memo, "method counts", evidence.Components, CountsOf)
            .SelectMany(own => own)
            .AggregateBy(method => method.Key, 0, (sum, method) => sum + method.Value)
            .OrderByDescending(method => method.Value)
            .ThenBy(method => method.Key, StringComparer.Ordinal);
        foreach (var text in counts.Select(method => method.Key).DefaultIfEmpty(""))
        {
            indexes[text] = Add(NameOf(text), evidence.Settings);
        }
    }

    /// <summary>The commonest first.</summary>
    public IReadOnlyList<MeasuringMethod> All => methods;

    /// <summary>
    /// Each text that names a method, with what it is taken for. It is all that tells two sortings apart.
    /// </summary>
    public Listed<(string, int, MeasuringMethod)> Sorting() =>
        new([.. indexes.Select(text => (text.Key, text.Value, methods[text.Value]))]);

    public int IndexOf(Reading reading) => indexes[reading.Method ?? ""];

    /// <summary>The error that is expected of a reading before anything is learned.</summary>
    public double ExpectedSdMm(Reading reading)
    {
        var method = methods[IndexOf(reading)];
        return reading.SdMm ?? method.GivenSdMm ?? method.TypicalSdMm;
    }

    public static string NameOf(string text)
    {
        var name = text.Trim().ToLowerInvariant();
        return HandNames.Contains(name) ? Hand : name;
    }

    private static KeyValuePair<string, int>[] CountsOf(ComponentLife life) =>
        [.. life.Walls.SelectMany(wall => wall.Readings).CountBy(recorded => recorded.Reading.Method ?? "")];

    private static double TypicalSdMm(string name)
    {
        var words = name.Split([' ', '-', '_', '/', '(', ')']);
        if (words.Intersect(InLineWords).Any())
        {
            return InLineSdMm;
        }

        return words.Intersect(RadiographyWords).Any() ? RadiographySdMm : HandSdMm;
    }

    private int Add(string name, CircuitSettings settings)
    {
        var own = settings.MethodSdMm?.Where(given => NameOf(given.Key) == name).Max(given => (double?)given.Value);
        var method = new MeasuringMethod(name, TypicalSdMm(name), own ?? settings.MeasurementSdMm);
        var index = methods.IndexOf(method);
        if (index < 0 && methods.Count >= MostLearned)
        {
            index = methods.FindIndex(other => other == method with { Name = other.Name });
        }

        if (index >= 0)
        {
            return index;
        }

        methods.Add(method);
        return methods.Count - 1;
    }
}
