namespace RbiPlatform.Models.Codes;

/// <summary>The least wall that carbon steel pipe below 205 °C needs to carry itself, after API 574 (2016).</summary>
internal static class StructuralMinimum
{
    /// <summary>Registers round diameters, so one that is up to 1.5% over a size's counts as that size.</summary>
    private const double RoundingAllowance = 1.015;

    /// <summary>
    /// Up to NPS 2, 3, 4 and 18, and beyond. A size between two of these takes the larger one's minimum.
    /// </summary>
    private static readonly (double OutsideDiameterMm, double MinimumMm)[] Table =
    [
        (60.3, 1.8),
        (88.9, 2),
        (114.3, 2.3),
        (457.2, 2.8),
        (double.PositiveInfinity, 3.1),
    ];

    public static double ForDiameter(double outsideDiameterMm) =>
        Table.First(row => outsideDiameterMm <= RoundingAllowance * row.OutsideDiameterMm).MinimumMm;
}
