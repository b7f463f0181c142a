namespace RbiPlatform.Models.Robust.Learning;

/// <summary>
/// What walls borrow from their circuit moves in steps, so that one new reading leaves most of its neighbours as
/// they were.
/// </summary>
internal static class Coarse
{
    /// <summary>A logarithm, in steps of 5%.</summary>
    public static double Log(double log) => To(log, 0.05);

    public static double To(double value, double step) => Math.Round(Math.Round(value / step) * step, 9);

    /// <summary>A value that is zero or more, in steps of a share of itself.</summary>
    public static double Relative(double value, double share) => value > 0 ? Math.Exp(To(Math.Log(value), share)) : 0;
}
