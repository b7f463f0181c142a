using System.Runtime.Intrinsics;
using MathNet.Numerics;
using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Models.GammaProcess.Lattice;

/// <summary>The rise of log U from one reading to the next: −log B, with B ~ Beta(Known, Shape).</summary>
/// <param name="Known">α + t/ν² at the earlier reading.</param>
/// <param name="Shape">Δ/ν². Below 1, the density is infinite at zero.</param>
internal readonly record struct StepLaw(double Known, double Shape)
{
    /// <summary>Near zero the density is that of a gamma variable with this rate.</summary>
    private double Decay => Known + (Shape - 1) / 2;

    private double Variance => Polygamma.Trigamma(Known) - Polygamma.Trigamma(Known + Shape);

    /// <summary>The scale on which the density changes, away from zero.</summary>
    public double Width => Shape < 1 ? 1 / Decay : Math.Sqrt(Variance);

    public static StepLaw Between(GammaWall wall, double fromYears, double toYears) =>
        new StepLaw(wall.Rate.Shape + fromYears / (wall.Cov * wall.Cov), (toYears - fromYears) / (wall.Cov * wall.Cov));

    /// <summary>Writes the masses of rises of first, first + 1, … cells. The length must be a multiple of eight.</summary>
    public void Masses(double spacing, long first, Span<double> masses)
    {
        var decay = Decay * spacing;
        if (Shape < 3 ? decay > 2 : Variance < 0.6 * spacing * spacing)
        {
            masses.Clear();
            PlaceNarrowStep(spacing, first, masses);
            return;
        }

        var logBeta = SpecialFunctions.BetaLn(Known, Shape);
        var logScale = Vector512.Create(Math.Log(spacing) - logBeta);
        for (var i = 0; i < masses.Length; i += Vector512<double>.Count)
        {
            var z = Vector512.CreateSequence<double>(first + i, 1) * spacing;
            var density = Vector512.Exp(
                Vector512.Log(Vector512<double>.One - Vector512.Exp(-z)) * (Shape - 1) - z * Known + logScale
            );
            (density & Vector512.GreaterThan(z, Vector512<double>.Zero)).CopyTo(masses[i..]);
        }

        if (first < 4 && (Shape < 3 || (Shape < 10 && decay > 0.25)))
        {
            CorrectNearZero(decay, Shape * Math.Log(spacing) - logBeta, first, masses);
        }
    }

    /// <summary>
    /// Samples of a density that is not smooth at zero misjudge its mass. This sets the first three cells so that the lattice
    /// has the exact mass, mean and variance. The corrections hardly depend on a slow decay, so a faster one shortens the sum.
    /// </summary>
    private void CorrectNearZero(double decay, double logScale, long first, Span<double> masses)
    {
        var tilt = Math.Max(decay, 0.25);
        var lowest = Shape < 3 ? 0 : 1;
        var sum0 = Vector512<double>.Zero;
        var sum1 = Vector512<double>.Zero;
        var sum2 = Vector512<double>.Zero;
        for (var j = lowest + 3; j < (30 + 2 * Shape) / tilt; j += Vector512<double>.Count)
        {
            var cell = Vector512.CreateSequence<double>(j, 1);
            var mass = Vector512.Exp(Vector512.Log(cell) * (Shape - 1) - cell * tilt);
            sum0 = sum0 + mass;
            sum1 = sum1 + mass * cell;
            sum2 = sum2 + mass * cell * cell;
        }

        var whole = Math.Exp(SpecialFunctions.GammaLn(Shape) - Shape * Math.Log(tilt));
        var zeroth = whole - Vector512.Sum(sum0);
        var firstMoment = whole * Shape / tilt - Vector512.Sum(sum1);
        var secondMoment = whole * Shape * (Shape + 1) / (tilt * tilt) - Vector512.Sum(sum2);
        var middle = lowest + 1;
        var lean = firstMoment - middle * zeroth;
        var spread = secondMoment - 2 * middle * firstMoment + middle * middle * zeroth;
        ReadOnlySpan<double> three = [(spread - lean) / 2, zeroth - spread, (spread + lean) / 2];
        for (var j = lowest; j < lowest + 3; j++)
        {
            Place(j - first, Math.Max(0, three[j - lowest]) * Math.Exp((tilt - decay) * j + logScale), masses);
        }
    }

    /// <summary>A step narrower than a cell keeps its mean, and its variance as nearly as the lattice allows.</summary>
    private void PlaceNarrowStep(double spacing, long first, Span<double> masses)
    {
        var mean = (SpecialFunctions.DiGamma(Known + Shape) - SpecialFunctions.DiGamma(Known)) / spacing;
        var centre = (long)Math.Round(mean);
        var lean = mean - centre;
        var spread = centre == 0 ? lean : Math.Clamp(Variance / (spacing * spacing) + lean * lean, Math.Abs(lean), 1);
        Place(centre - 1 - first, (spread - lean) / 2, masses);
        Place(centre - first, 1 - spread, masses);
        Place(centre + 1 - first, (spread + lean) / 2, masses);
    }

    private static void Place(long index, double mass, Span<double> masses)
    {
        if (index >= 0 && index < masses.Length)
        {
            masses[(int)index] = mass;
        }
    }
}
