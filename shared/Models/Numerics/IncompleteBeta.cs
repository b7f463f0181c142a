using System.Runtime.Intrinsics;
using MathNet.Numerics;

namespace RbiPlatform.Models.Numerics;

/// <summary>The regularised incomplete beta function, eight arguments at a time.</summary>
internal static class IncompleteBeta
{
    private const int MostTerms = 5_000;

    /// <summary>Σ weight · I_x(p, q), where x = 1 / (1 + odds). Lengths must be a multiple of eight.</summary>
    /// <remarks>Taking the odds rather than x keeps 1 − x accurate where x is near 1.</remarks>
    public static double WeightedSum(double p, double q, ReadOnlySpan<double> odds, ReadOnlySpan<double> weights)
    {
        var logBeta = Vector512.Create(SpecialFunctions.BetaLn(p, q));
        var turningPoint = Vector512.Create((p + 1) / (p + q + 2));
        var one = Vector512<double>.One;
        var sum = Vector512<double>.Zero;
        for (var i = 0; i < odds.Length; i += Vector512<double>.Count)
        {
            var ratio = Vector512.Create(odds[i..]);
            var x = one / (one + ratio);
            var complement = ratio * x;
            var front = Vector512.Exp(Vector512.Log(x) * p + Vector512.Log(complement) * q - logBeta);

            // The fraction converges quickly below the turning point; above it, I_x(p, q) = 1 − I_(1−x)(q, p).
            var mirrored = Vector512.GreaterThan(x, turningPoint);
            var a = Vector512.ConditionalSelect(mirrored, Vector512.Create(q), Vector512.Create(p));
            var tail = front * ContinuedFraction(a, p + q, Vector512.ConditionalSelect(mirrored, complement, x)) / a;
            sum += Vector512.Create(weights[i..]) * Vector512.ConditionalSelect(mirrored, one - tail, tail);
        }

        return Vector512.Sum(sum);
    }

    /// <summary>DLMF 8.17.22, by the recurrence of its convergents, rescaled at each round.</summary>
    private static Vector512<double> ContinuedFraction(Vector512<double> a, double total, Vector512<double> x)
    {
        var one = Vector512<double>.One;
        var both = Vector512.Create(total);
        var b = both - a;
        var numerator = one;
        var denominator = one - both * x / (a + one);
        var lastNumerator = one;
        var lastDenominator = one;
        var value = numerator / denominator;
        for (var term = 1; term <= MostTerms; term++)
        {
            var m = Vector512.Create((double)term);
            var middle = a + m + m;
            var shared = x / ((middle - one) * middle * (middle + one));
            var even = m * (b - m) * (middle + one) * shared;
            var odd = -(a + m) * (both + m) * (middle - one) * shared;
            lastNumerator = numerator + even * lastNumerator;
            lastDenominator = denominator + even * lastDenominator;
            var scale = one / (lastDenominator + odd * denominator);
            var next = (lastNumerator + odd * numerator) * scale;
            if (Vector512.LessThanOrEqualAll(Vector512.Abs(next - value), Vector512.Abs(next) * 1e-12))
            {
                return next;
            }

            value = next;
            numerator = next;
            denominator = one;
            lastNumerator = lastNumerator * scale;
            lastDenominator = lastDenominator * scale;
        }

        return value;
    }
}
