namespace RbiPlatform.Models.Codes;

/// <summary>
/// Sound is slower in hot steel, so a gauge that was calibrated cold reads it about 1% thick for each 55 °C.
/// </summary>
internal static class HotMetal
{
    /// <summary>The temperature that the calibration block is taken to have.</summary>
    private const double CalibrationC = 20;

    /// <summary>The share by which the reading is too thick.</summary>
    private const double ErrorPerDegree = 0.01 / 55;

    /// <summary>The true wall, to the micrometre.</summary>
    public static double Corrected(double readMm, double temperatureC) =>
        Math.Round(readMm / (1 + ErrorPerDegree * (temperatureC - CalibrationC)), 3);
}
