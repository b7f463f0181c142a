using System.Diagnostics.CodeAnalysis;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Dashboard;

/// <summary>The units in which one person reads and writes: mm and mm a year, or inches and mils a year.</summary>
internal sealed class Units
{
    public bool Inches { get; set; }

    /// <summary>The plant's.</summary>
    public string Currency { get; set; } = PlantSettings.Default.Plant.Currency;

    public string Pressure => Inches ? "psi" : "MPa";

    public string Length => Inches ? "in" : "mm";

    public string Rate => Inches ? "mpy" : "mm/y";

    /// <param name="unit">"mm", "in", or null for mm.</param>
    public static Units Named(string? unit) => new() { Inches = Unit.Asked(unit) == Unit.Inch };

    /// <summary>A reason, note or refusal, with its figures in these units.</summary>
    [return: NotNullIfNotNull(nameof(text))]
    public string? Words(string? text) => Inches && text is not null ? Sentences.Reword(text, Customary.Word) : text;

    public string Money(double? amount) => amount is null ? Format.Missing : $"{Format.Money(amount)} {Currency}";

    public double? FromMpa(double? mpa) => Inches ? mpa * Customary.PsiPerMpa : mpa;

    public double? ToMpa(double? pressure) => Inches ? pressure / Customary.PsiPerMpa : pressure;

    /// <summary>A pressure without its unit.</summary>
    public string Press(double? mpa) => Format.Number(FromMpa(mpa), Inches ? "#,0" : "0.00");

    public double FromMm(double mm) => Inches ? mm / Unit.MmPerInch : mm;

    /// <summary>For a form's field, rounded so that 0.34 in comes back as 0.34.</summary>
    public double? Field(double? mm) => mm is { } value ? Math.Round(FromMm(value), 6) : null;

    public double? ToMm(double? length) =>
        Inches && length is { } value ? Math.Round(value * Unit.MmPerInch, 6) : length;

    public double RateFromMm(double mmPerYear) => Inches ? 1_000 * mmPerYear / Unit.MmPerInch : mmPerYear;

    /// <summary>A length without its unit.</summary>
    public string Wall(double? mm) => Format.Number(mm is { } value ? FromMm(value) : null, Inches ? "0.000" : "0.00");

    /// <summary>A rate without its unit.</summary>
    public string Speed(double? mmPerYear) =>
        Format.Number(mmPerYear is { } value ? RateFromMm(value) : null, Inches ? "0.0" : "0.000");

    /// <summary>The model lets a forecast run below zero, but a wall that is gone is shown as 0.</summary>
    public string Forecast(double? mm) => Wall(mm < 0 ? 0 : mm);

    public string WallBand(Band? band) =>
        band is null ? Format.Missing : $"{Forecast(band.P05)} to {Forecast(band.P95)}";

    public string RateBand(Band? band) => band is null ? Format.Missing : $"{Speed(band.P05)} to {Speed(band.P95)}";
}
