using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Models.Codes;

/// <summary>The wall that pressure requires. Pressures and stresses share one unit; the result has the diameter's.</summary>
internal static class PressureMinimum
{
    /// <summary>Y of ASME B31.3, where the register gives none.</summary>
    public const double DefaultYCoefficient = 0.4;

    /// <summary>The multiple of P in ASME VIII's PR / (SE − 0.6P).</summary>
    public const double ShellTerm = 0.6;

    /// <summary>The multiple of P in ASME VIII's PD / (2SE − 0.2P).</summary>
    public const double HeadTerm = 0.2;

    /// <summary>The flow stress, as a multiple of the mean of the yield and the tensile strength.</summary>
    public const double FlowStressFactor = 1.1;

    /// <summary>ASME B31.3, straight pipe.</summary>
    public static double Pipe(
        double pressure,
        double outsideDiameter,
        double stress,
        double efficiency,
        double weldFactor,
        double y
    ) => pressure * outsideDiameter / (2 * (stress * efficiency * weldFactor + pressure * y));

    /// <summary>ASME VIII division 1, cylindrical shell.</summary>
    public static double Shell(double pressure, double insideDiameter, double stress, double efficiency) =>
        pressure * insideDiameter / 2 / Capacity(stress * efficiency - ShellTerm * pressure);

    /// <summary>ASME VIII division 1, 2:1 ellipsoidal head.</summary>
    public static double EllipsoidalHead(double pressure, double insideDiameter, double stress, double efficiency) =>
        pressure * insideDiameter / Capacity(2 * stress * efficiency - HeadTerm * pressure);

    /// <summary>ASME VIII division 1, hemispherical head or sphere.</summary>
    public static double Sphere(double pressure, double insideDiameter, double stress, double efficiency) =>
        EllipsoidalHead(pressure, insideDiameter / 2, stress, efficiency);

    /// <summary>The flow stress of Kallen and van Noortwijk, section 5.</summary>
    public static double BurstStrength(double yield, double tensile) =>
        Math.Min(FlowStressFactor * (yield + tensile) / 2, tensile);

    /// <summary>Their equation 3, P·d / 2S, with log-normal P and S whose medians are the stated values.</summary>
    public static MinimumWall Burst(
        double pressure,
        double diameter,
        double strength,
        double pressureCov,
        double strengthCov
    ) =>
        new MinimumWall(
            pressure * diameter / (2 * strength),
            Math.Sqrt(Math.Log((1 + pressureCov * pressureCov) * (1 + strengthCov * strengthCov))),
            0
        );

    private static double Capacity(double value) =>
        value > 0
            ? value
            : throw new ModelRefusedException(
                "The pressure exceeds what the allowable stress can hold at any wall. Check that both are in MPa."
            );
}
