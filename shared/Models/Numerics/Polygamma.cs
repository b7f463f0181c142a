namespace RbiPlatform.Models.Numerics;

internal static class Polygamma
{
    /// <summary>ψ′(x), the variance of the logarithm of a gamma variable of shape x (DLMF 5.15.5 and 5.15.8).</summary>
    public static double Trigamma(double x)
    {
        var sum = 0.0;
        for (; x < 10; x++)
        {
            sum += 1 / (x * x);
        }

        var r = 1 / (x * x);
        return sum + (1 + 0.5 / x + r * (1 / 6.0 - r * (1 / 30.0 - r * (1 / 42.0 - r / 30)))) / x;
    }
}
