using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Contracts.Operating;

/// <summary>Converts the values of a process tag. A unit that is not known here is comparable only with itself.</summary>
internal static class ProcessUnits
{
    private static readonly Quantity[] Known = [Quantity.Temperature, Quantity.Pressure, Quantity.Share, Quantity.Rate];

    /// <summary>Each unit's size, in the first of its family. In water, a milligram in a litre is a part in a million.</summary>
    private static readonly Dictionary<string, (string Family, double Size)> Others = new()
    {
        ["m3h"] = ("flow", 1),
        ["m3hr"] = ("flow", 1),
        ["m3d"] = ("flow", 1 / 24.0),
        ["lh"] = ("flow", 0.001),
        ["lmin"] = ("flow", 0.06),
        ["gpm"] = ("flow", 0.227124707),
        ["bpd"] = ("flow", 0.158987295 / 24),
        ["bbld"] = ("flow", 0.158987295 / 24),
        ["kgh"] = ("mass flow", 1),
        ["th"] = ("mass flow", 1_000),
        ["lbh"] = ("mass flow", Unit.Pound.Factor),
        ["lbhr"] = ("mass flow", Unit.Pound.Factor),
        ["ms"] = ("speed", 1),
        ["fts"] = ("speed", 0.3048),
        ["mgl"] = (nameof(Quantity.Share), 1e-6),
        ["mgkg"] = (nameof(Quantity.Share), 1e-6),
        ["ppb"] = (nameof(Quantity.Share), 1e-9),
    };

    public static bool IsTemperature(string? unit) =>
        unit is not null && Unit.Parse(unit, Quantity.Temperature) is not null;

    public static bool IsKnown(string unit) => ScaleOf(unit) is not null;

    /// <summary>Null if the two cannot be compared. Where either has no unit, values stay as they are.</summary>
    public static Func<double, double>? Conversion(string? from, string? to)
    {
        if (from is null || to is null || Key(from) == Key(to))
        {
            return value => value;
        }

        // Rounding keeps a value that lies on a limit from passing it.
        return (ScaleOf(from), ScaleOf(to)) is ({ } source, { } target) && source.Family == target.Family
            ? value => Math.Round((value - source.Zero) * source.Size / target.Size + target.Zero, 9)
            : null;
    }

    private static string Key(string unit) =>
        Words.Key(unit.Replace("%", "percent", StringComparison.Ordinal).Replace('³', '3'));

    private static (string Family, double Size, double Zero)? ScaleOf(string unit)
    {
        if (Known.Select(quantity => Unit.Parse(unit, quantity)).OfType<Unit>().FirstOrDefault() is { } known)
        {
            return ($"{known.Quantity}", known.Factor, known.Zero);
        }

        return Others.TryGetValue(Key(unit), out var other) ? (other.Family, other.Size, 0) : null;
    }
}
