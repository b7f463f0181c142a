namespace RbiPlatform.Models.Codes;

/// <summary>The pressure that a wall may carry: the formulas of <see cref="PressureMinimum"/>, inverted.</summary>
internal static class AllowablePressure
{
    public static double Pipe(
        double wall,
        double outsideDiameter,
        double stress,
        double efficiency,
        double weldFactor,
        double y
    ) => 2 * stress * efficiency * weldFactor * wall / Math.Max(wall, outsideDiameter - 2 * y * wall);

    public static double Shell(double wall, double insideDiameter, double stress, double efficiency) =>
        stress * efficiency * wall / (insideDiameter / 2 + PressureMinimum.ShellTerm * wall);

    public static double EllipsoidalHead(double wall, double insideDiameter, double stress, double efficiency) =>
        2 * stress * efficiency * wall / (insideDiameter + PressureMinimum.HeadTerm * wall);

    public static double Sphere(double wall, double insideDiameter, double stress, double efficiency) =>
        EllipsoidalHead(wall, insideDiameter / 2, stress, efficiency);
}
