using System.Collections.Frozen;
using RbiPlatform.Contracts.Importing;

namespace RbiPlatform.Contracts.Fields;

internal enum Quantity
{
    Text,
    Date,
    Number,
    Length,
    Pressure,
    Rate,
    Temperature,
    Mass,

    /// <summary>A part of a whole, stored as a number from 0 to 1.</summary>
    Share,
}

/// <param name="Factor">To mm, MPa, mm a year, °C, kg or a share of 1.</param>
internal sealed record Unit(string Name, Quantity Quantity, double Factor)
{
    public const double MmPerInch = 25.4;

    public static readonly Unit Mm = new("mm", Quantity.Length, 1);
    public static readonly Unit Inch = new("in", Quantity.Length, MmPerInch);
    public static readonly Unit Mil = new("mil", Quantity.Length, 0.0254);
    public static readonly Unit Mpa = new("mpa", Quantity.Pressure, 1) { Symbol = "MPa" };
    public static readonly Unit MmPerYear = new("mm_per_year", Quantity.Rate, 1) { Symbol = "mm/year" };

    // Single letters also name positions, so these are not among the spellings.
    public static readonly Unit Celsius = new("c", Quantity.Temperature, 1) { Symbol = "°C" };
    public static readonly Unit Fahrenheit = new("f", Quantity.Temperature, 5.0 / 9) { Zero = 32, Symbol = "°F" };
    public static readonly Unit Kelvin = new("k", Quantity.Temperature, 1) { Zero = 273.15, Symbol = "K" };
    public static readonly Unit Metre = new("m", Quantity.Length, 1_000);
    public static readonly Unit Foot = new("ft", Quantity.Length, 12 * MmPerInch);

    public static readonly Unit Percent = new("percent", Quantity.Number, 1);

    public static readonly Unit Kg = new("kg", Quantity.Mass, 1);
    public static readonly Unit Pound = new("lb", Quantity.Mass, 0.45359237);

    private const double MpaPerPsi = 0.006894757293168;
    private const double AtmosphereMpa = 0.101325;

    /// <summary>Every spelling, as <see cref="Words.Key"/> gives it.</summary>
    public static readonly FrozenDictionary<string, Unit> Spellings = Spelt([
        (Mm, "mm millimetre millimetres millimeter millimeters мм"),
        (Inch, "in ins inch inches"),
        (Mil, "mil mils thou"),
        (new Unit("cm", Quantity.Length, 10), "cm"),
        (Mpa, "mpa mpag nmm2"),
        (new Unit("kpa", Quantity.Pressure, 0.001), "kpa kpag"),
        (new Unit("bar", Quantity.Pressure, 0.1), "bar barg"),
        (new Unit("kgcm2", Quantity.Pressure, 0.0980665), "kgcm2 kgcm2g kgfcm2 kgfcm2g kpcm2 kgsqcm ksc kscg"),
        (new Unit("kgmm2", Quantity.Pressure, 9.80665), "kgmm2 kgfmm2"),
        (new Unit("psi", Quantity.Pressure, MpaPerPsi), "psi psig"),
        (new Unit("ksi", Quantity.Pressure, 1000 * MpaPerPsi), "ksi"),
        (MmPerYear, "mmperyear mmyear mmyr mmy mma mmpy"),
        (new Unit("in_per_year", Quantity.Rate, MmPerInch), "inperyear inchesperyear inyear inyr iny ipy"),
        (new Unit("mil_per_year", Quantity.Rate, 0.0254), "milperyear milsperyear milyr milsyr mpy"),
    ]);

    /// <summary>Those that could be taken for something else in a header of unknown meaning.</summary>
    private static readonly FrozenDictionary<string, Unit> OtherSpellings = Spelt([
        (Metre, "m metre metres meter meters"),
        (Foot, "ft foot feet"),
        (Absolute("mpaa", 1), "mpaa mpaabs"),
        (Absolute("kpaa", 0.001), "kpaa kpaabs"),
        (Absolute("bara", 0.1), "bara barabs"),
        (Absolute("psia", MpaPerPsi), "psia psiabs"),
        (Absolute("kgcm2a", 0.0980665), "kgcm2a kgfcm2a kgcm2abs"),
        (new Unit("mbar", Quantity.Pressure, 1e-4), "mbar mbarg"),
        (Celsius, "c degc degreesc celsius"),
        (Fahrenheit, "f degf degreesf fahrenheit"),
        (Kelvin, "k kelvin"),
        (Kg, "kg kgs kilograms"),
        (Pound, "lb lbs lbm pounds"),
        (new Unit("t", Quantity.Mass, 1_000), "t te tonne tonnes"),
        (new Unit("fraction", Quantity.Share, 1), "fraction massfraction wtfraction"),
        (
            new Unit("percent", Quantity.Share, 0.01),
            "percent pct wtpercent percentwt masspercent percentww percentbymass"
        ),
        (new Unit("ppm", Quantity.Share, 1e-6), "ppm ppmw wppm ppmwt"),
    ]);

    /// <summary>What this unit shows where the standard one shows 0.</summary>
    public double Zero { get; private init; }

    /// <summary>For a sentence.</summary>
    public string Symbol { get; private init; } = Name;

    /// <summary>The unit in which a quantity is stored. Null for one that has none.</summary>
    public static Unit? Standard(Quantity quantity) =>
        quantity switch
        {
            Quantity.Length => Mm,
            Quantity.Pressure => Mpa,
            Quantity.Rate => MmPerYear,
            Quantity.Temperature => Celsius,
            Quantity.Mass => Kg,
            _ => null,
        };

    public static Unit? Of(LengthUnit? unit) =>
        unit switch
        {
            LengthUnit.Mm => Mm,
            LengthUnit.In => Inch,
            LengthUnit.Mil => Mil,
            _ => null,
        };

    /// <summary>The unit that a request asks a sheet to have.</summary>
    public static Unit Asked(string? name) =>
        name switch
        {
            null or "mm" => Mm,
            "in" => Inch,
            _ => throw new RefusedException($"'{name}' is not a unit. Give mm or in."),
        };

    /// <summary>For a column whose quantity is known, so that spellings such as "m" and "t" cannot be misread.</summary>
    public static Unit? Parse(string text, Quantity quantity)
    {
        var key = Words.Key(text.Replace("%", "percent", StringComparison.Ordinal));
        var unit = Spellings.GetValueOrDefault(key) ?? OtherSpellings.GetValueOrDefault(key);
        return unit?.Quantity == quantity ? unit : null;
    }

    public static bool IsUnit(string text) =>
        Enum.GetValues<Quantity>().Any(quantity => Parse(text, quantity) is not null);

    /// <summary>Some units of a quantity, for a remedy.</summary>
    public static string Examples(Quantity quantity) =>
        quantity switch
        {
            Quantity.Length => "mm, m, in or ft",
            Quantity.Pressure => "MPa, bar or psi",
            Quantity.Rate => "mm/year, in/year or mpy",
            Quantity.Temperature => "°C or °F",
            Quantity.Mass => "kg, tonnes or lb",
            Quantity.Share => "% or ppm by mass, or as a fraction",
            _ => "the unit that the template has",
        };

    public static Unit? Parse(string text) => Spellings.GetValueOrDefault(Words.Key(text));

    /// <summary>Rounds away the conversion's last bits, so that 0.34 in and 8.636 mm are the same number.</summary>
    public double ToStandard(double value) =>
        Factor == 1 && Zero == 0 ? value : Math.Round((value - Zero) * Factor, 10);

    /// <summary>Pressures are stored as gauge pressures.</summary>
    private static Unit Absolute(string name, double factor) =>
        new(name, Quantity.Pressure, factor) { Zero = AtmosphereMpa / factor };

    private static FrozenDictionary<string, Unit> Spelt((Unit Unit, string Names)[] units) =>
        units
            .SelectMany(entry => entry.Names.Split(' '), (entry, name) => KeyValuePair.Create(name, entry.Unit))
            .ToFrozenDictionary();
}
