namespace RbiPlatform.Models.Releases;

/// <summary>The flow through a hole, in kg/s, as level 1 of API RP 581 has it. Pressures are absolute, in Pa.</summary>
internal static class Outflow
{
    public const double AtmospherePa = 101_325;

    /// <summary>In J/(mol·K).</summary>
    public const double GasConstant = 8.314;

    private const double LiquidCoefficient = 0.61;
    private const double GasCoefficient = 0.9;

    public static double Liquid(double areaM2, double pressurePa, double kgPerM3) =>
        LiquidCoefficient * areaM2 * Math.Sqrt(2 * kgPerM3 * (pressurePa - AtmospherePa));

    /// <param name="heatCapacity">At constant pressure, in J/(mol·K).</param>
    public static double Gas(double areaM2, double pressurePa, double kelvin, double molarMass, double heatCapacity)
    {
        var k = heatCapacity / (heatCapacity - GasConstant);
        var isChoked = pressurePa > AtmospherePa * Math.Pow((k + 1) / 2, k / (k - 1));
        var r = AtmospherePa / pressurePa;
        var expansion = isChoked
            ? k * Math.Pow(2 / (k + 1), (k + 1) / (k - 1))
            : 2 * k / (k - 1) * Math.Pow(r, 2 / k) * (1 - Math.Pow(r, (k - 1) / k));
        return GasCoefficient * areaM2 * Math.Sqrt(expansion * pressurePa * GasDensity(pressurePa, kelvin, molarMass));
    }

    /// <summary>Of an ideal gas, in kg/m³.</summary>
    public static double GasDensity(double pressurePa, double kelvin, double molarMass) =>
        pressurePa * molarMass / (1_000 * GasConstant * kelvin);
}
