namespace RbiPlatform.Models.Codes;

/// <summary>The least wall that carbon steel pipe below 205 °C needs to carry itself, after API 574 (2016).</summary>
internal static class StructuralMinimum
{
    /// <summary>
    /// A size between two of the table's takes the larger one's minimum, and any above it takes the last.
    /// </summary>
    private static readonly (double Nps, double OutsideDiameterMm, double MinimumMm)[] Table =
    [
        (2, 60.3, 1.8),
        (3, 88.9, 2),
        (4, 114.3, 2.3),
        (18, 457.2, 2.8),
        (double.PositiveInfinity, double.PositiveInfinity, 3.1),
    ];

    public static double ForSize(double nps) => Table.First(row => nps <= row.Nps).MinimumMm;

    /// <summary>Registers round diameters, so one that is up to 1.5% over a size's counts as that size.</summary>
    public static double ForDiameter(double outsideDiameterMm) =>
        Table.First(row => outsideDiameterMm <= 1.015 * row.OutsideDiameterMm).MinimumMm;
}
