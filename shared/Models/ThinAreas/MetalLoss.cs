namespace RbiPlatform.Models.ThinAreas;

/// <summary>A patch of metal loss in a cylinder. Lengths share one unit, and the length runs along the axis.</summary>
/// <param name="Diameter">Outside.</param>
/// <param name="Wall">The sound wall around the patch.</param>
internal readonly record struct MetalLoss(double Diameter, double Wall, double Depth, double Length)
{
    /// <summary>q in the methods.</summary>
    public double DepthShare => Depth / Wall;

    /// <summary>z = L² / (D t) in the methods.</summary>
    public double LengthMeasure => Length * Length / (Diameter * Wall);
}
