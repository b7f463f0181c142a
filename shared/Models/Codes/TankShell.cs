namespace RbiPlatform.Models.Codes;

/// <summary>A shell course of an atmospheric tank, by the one-foot method of API 653. Lengths are in mm.</summary>
/// <param name="StressMpa">The allowable stress, times the joint efficiency.</param>
internal sealed record TankShell(double DiameterMm, double SpecificGravity, double StressMpa)
{
    public const double LeastWallMm = 2.54;

    /// <summary>The method is for tanks of up to 200 ft.</summary>
    public const double WidestMm = 200 * FootMm;

    public const double ExternalYears = 5;
    public const double UltrasonicYears = 15;
    public const double UnknownRateYears = 5;

    private const double FootMm = 304.8;

    /// <summary>The code's 2.6 inches of wall for each foot of head and of diameter and each psi, in mm and MPa.</summary>
    private const double Factor = 2.6 * 25.4 * 0.006894757293168 / (FootMm * FootMm);

    private double WallPerHead => Factor * DiameterMm * SpecificGravity / StressMpa;

    public static double PressureMpa(double headMm, double specificGravity) => 9.80665e-6 * specificGravity * headMm;

    /// <param name="lifeYears">Null where the wall shows no loss.</param>
    public static double ExternalIntervalYears(double? lifeYears) =>
        Math.Min(ExternalYears, lifeYears / 4 ?? ExternalYears);

    /// <param name="lifeYears">Null where the wall shows no loss.</param>
    public static double UltrasonicIntervalYears(double? lifeYears) =>
        Math.Min(UltrasonicYears, lifeYears / 2 ?? UltrasonicYears);

    /// <param name="headMm">From the bottom of the course to the highest level.</param>
    public double MinimumMm(double headMm) => Math.Max(LeastWallMm, WallPerHead * (headMm - FootMm));

    /// <summary>The head that a wall may hold. One below the least wall may hold none.</summary>
    public double SafeHeadMm(double wallMm) => wallMm < LeastWallMm ? 0 : FootMm + wallMm / WallPerHead;
}
