namespace RbiPlatform.Models.GammaProcess.Lattice;

/// <summary>How far the lattice extends on each side, as multiples of the first attempt. A side that holds mass is widened.</summary>
internal sealed class Reach(int readings)
{
    public double[] Less { get; } = [.. Enumerable.Repeat(1.0, readings)];

    public double[] More { get; } = [.. Enumerable.Repeat(1.0, readings)];

    public double ThinnerStart { get; set; } = 1;

    public double ThickerStart { get; set; } = 1;

    /// <summary>The factor for a side whose outermost cell holds this share of the posterior: 1 if that is negligible.</summary>
    /// <param name="attempt">Later attempts widen faster, because a heavy tail can reach thousands of times further than the sketch.</param>
    public static double Widening(double edgeMass, int attempt)
    {
        var factor = edgeMass switch
        {
            > 1e-3 => 2.5,
            > 1e-8 => 1.5,
            _ => 1,
        };
        return Math.Pow(factor, Math.Max(1, attempt - 2));
    }
}
