using MathNet.Numerics;
using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Models.GammaProcess;

/// <summary>An inverse gamma distribution of the mean corrosion rate μ, in mm a year.</summary>
/// <param name="Shape">α, above 1. At 2 or less the variance is infinite.</param>
/// <param name="Scale">β, in mm a year.</param>
internal readonly record struct RatePrior(double Shape, double Scale)
{
    /// <summary>Puts 50% below the estimate and 80% below twice it, like the API prior.</summary>
    public const double ApiShape = 2.08;

    public double Mean => Scale / (Shape - 1);

    public double Sd => Shape > 2 ? Mean / Math.Sqrt(Shape - 2) : double.PositiveInfinity;

    /// <summary>The standard deviation of log μ. Unlike <see cref="Sd"/>, it is not swayed by the heavy tail.</summary>
    public double LogSd => Math.Sqrt(Polygamma.Trigamma(Shape));

    /// <summary>The geometric mean.</summary>
    public double Typical => Scale * Math.Exp(-SpecialFunctions.DiGamma(Shape));

    public static RatePrior WithMedian(double shape, double median) => new(shape, median * GammaMedian(shape));

    public static RatePrior WithMoments(double mean, double sd)
    {
        var shape = Math.Max(ApiShape, 2 + mean * mean / (sd * sd));
        return new RatePrior(shape, mean * (shape - 1));
    }

    /// <summary>The shape whose log μ has about this standard deviation, but no wider than the API prior.</summary>
    public static double ShapeFor(double logSd) => Math.Max(ApiShape, 1 / (logSd * logSd) + 0.5);

    /// <summary>Kallen and van Noortwijk, equation 14: the posterior when the loss is known exactly.</summary>
    public RatePrior AfterPerfectReading(double years, double lossMm, double cov) =>
        new RatePrior(Shape + years / (cov * cov), Scale + Math.Max(0, lossMm) / (cov * cov));

    public double Density(double rate) =>
        rate <= 0
            ? 0
            : Math.Exp(Shape * Math.Log(Scale / rate) - Scale / rate - SpecialFunctions.GammaLn(Shape)) / rate;

    public double ProbabilityBelow(double rate) => SpecialFunctions.GammaUpperRegularized(Shape, Scale / rate);

    public Spread Summary() => new(Mean, Sd, Quantile(0.05), Quantile(0.95));

    private double Quantile(double probability)
    {
        var self = this;
        return Math.Exp(
            QuantileSearch.Find(
                log => self.ProbabilityBelow(Math.Exp(log)),
                probability,
                Math.Log(Typical),
                LogSd,
                1e-8
            )
        );
    }

    /// <summary>Choi's expansion, polished by Newton's method. MathNet's inverse throws for some large shapes.</summary>
    private static double GammaMedian(double shape)
    {
        var x = shape - 1 / 3.0 + 8 / (405 * shape);
        for (var round = 0; round < 2; round++)
        {
            var density = Math.Exp((shape - 1) * Math.Log(x) - x - SpecialFunctions.GammaLn(shape));
            x -= (SpecialFunctions.GammaLowerRegularized(shape, x) - 0.5) / density;
        }

        return x;
    }
}
