using System.Collections.Frozen;
using RbiPlatform.Contracts;

namespace RbiPlatform.Intake.Values;

internal enum Quantity
{
    Text,
    Date,
    Number,
    Length,
    Pressure,
    Rate,
    Temperature,
}

/// <param name="Factor">To mm, MPa, mm a year or °C.</param>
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
    public static readonly Unit Percent = new("percent", Quantity.Number, 1);

    private const double MpaPerPsi = 0.006894757293168;

    /// <summary>Every spelling, as <see cref="Words.Key"/> gives it.</summary>
    public static readonly FrozenDictionary<string, Unit> Spellings = new (Unit Unit, string Names)[]
    {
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
    }
        .SelectMany(entry => entry.Names.Split(' '), (entry, name) => KeyValuePair.Create(name, entry.Unit))
        .ToFrozenDictionary();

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

    public static Unit? Parse(string text) => Spellings.GetValueOrDefault(Words.Key(text));

    /// <summary>Rounds away the conversion's last bits, so that 0.34 in and 8.636 mm are the same number.</summary>
    public double ToStandard(double value) =>
        Factor == 1 && Zero == 0 ? value : Math.Round((value - Zero) * Factor, 10);
}
