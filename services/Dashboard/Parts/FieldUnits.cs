using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Dashboard.Parts;

/// <summary>A declared field's values in one person's units.</summary>
internal static class FieldUnits
{
    /// <summary>Enough for any gauge, and few enough that 0.34 in comes back as 0.34.</summary>
    private const int Decimals = 6;

    /// <summary>Such as "Nominal wall, in".</summary>
    public static string Label(this Units units, Field field) =>
        units.Symbol(field) is { } symbol ? $"{field.Label}, {symbol}" : field.Label;

    public static double? Shown(this Units units, Field field, double? stored)
    {
        var shown = field.Quantity switch
        {
            Quantity.Length => units.Field(stored),
            Quantity.Pressure => units.FromMpa(stored),
            Quantity.Rate => stored * units.RateFromMm(1),
            _ => stored,
        };
        return shown is { } number ? Math.Round(number, Decimals) : null;
    }

    public static double? Stored(this Units units, Field field, double? shown) =>
        field.Quantity switch
        {
            Quantity.Length => units.ToMm(shown),
            Quantity.Pressure => units.ToMpa(shown),
            Quantity.Rate => shown / units.RateFromMm(1),
            _ => shown,
        };

    public static string? Symbol(this Units units, Field field) =>
        field.Quantity switch
        {
            _ when field.IsMoney => units.Currency,
            Quantity.Length => units.Length,
            Quantity.Pressure => units.Pressure,
            Quantity.Rate => units.Rate,
            _ => Unit.Standard(field.Quantity)?.Symbol,
        };
}
