namespace RbiPlatform.Models.Design;

/// <summary>Regular layouts are full of exact ties. Rounding differs between CPUs, so it must not be what breaks them.</summary>
internal static class Ties
{
    /// <summary>Whether a value is lower than the best so far by more than rounding could make it.</summary>
    public static bool Beats(double value, double best) => value < best - (1e-9 * Math.Abs(best));
}
