using RbiPlatform.Contracts.Operating;

namespace RbiPlatform.Assessment.Operating;

/// <summary>Something that a tag may measure, and that screening reads from the equipment list.</summary>
/// <param name="Spellings">Its name, a colon, and other words for it.</param>
/// <param name="Header">Of that column.</param>
/// <param name="Unit">Of that column. Null if it has none.</param>
internal sealed record Measured(string Spellings, string Header, string? Unit)
{
    public static Measured Temperature { get; } = new("temperature: temp", "operating_temperature_c", "°C");

    public static IReadOnlyList<Measured> All { get; } =
    [
        Temperature,
        new("caustic: NaOH", "caustic_percent", "%"),
        new("chloride: chlorides", "chloride_ppm", "ppm"),
        new("H2S", "h2s_ppm", "ppm"),
        new("pH", "ph", null),
        new("hydrogen", "hydrogen_mpa", "MPa"),
    ];

    public string Name => Spellings.Split(':')[0];

    /// <summary>Null for a window that does not say.</summary>
    public static Measured? By(OperatingWindow window) => All.FirstOrDefault(one => one.Name == window.Measures);
}
