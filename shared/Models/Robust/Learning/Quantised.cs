namespace RbiPlatform.Models.Robust.Learning;

/// <summary>
/// The prior that a wall takes from its circuit moves in steps, so that one new reading leaves most of its neighbours
/// as they were.
/// </summary>
internal static class Quantised
{
    /// <summary>A step of about 5% in the value.</summary>
    public const double LogStep = 0.05;

    /// <summary>Takes off the last bits of the product, so that equal steps compare as equal.</summary>
    private const int Decimals = 9;

    public static double Log(double log) => To(log, LogStep);

    public static double To(double value, double step) => Math.Round(Math.Round(value / step) * step, Decimals);

    /// <summary>A value that is zero or more, in steps of a share of itself.</summary>
    public static double Relative(double value, double share) => value > 0 ? Math.Exp(To(Math.Log(value), share)) : 0;
}
