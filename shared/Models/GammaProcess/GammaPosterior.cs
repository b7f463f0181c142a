using System.Numerics.Tensors;
using RbiPlatform.Models.GammaProcess.Lattice;
using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Models.GammaProcess;

/// <summary>What is believed of a wall and its rate after its readings. Times are years since the wall's start.</summary>
/// <remarks>Given U at the last reading, μ is InverseGamma(α + t/ν², U/ν²), and any later loss is U times a beta prime variable.</remarks>
internal sealed record GammaPosterior
{
    public const double HighestSought = 1 - 1e-5;

    private readonly PosteriorCells cells;
    private readonly double covSquared;

    public GammaPosterior(GammaWall wall, PosteriorCells cells, double errorFactor)
    {
        this.cells = cells;
        covSquared = wall.Cov * wall.Cov;
        ErrorFactor = errorFactor;
        LastReadingYears = wall.Readings.Count > 0 ? wall.Readings[^1].Years : 0;
        Shape = wall.Rate.Shape + LastReadingYears / covSquared;
    }

    public double LastReadingYears { get; init; }

    /// <summary>Above 1 if the readings contradict each other so far that their errors had to be multiplied by this.</summary>
    public double ErrorFactor { get; }

    public double MeanRate => UScale * TensorPrimitives.Dot(cells.Mass, cells.U) / (covSquared * (Shape - 1));

    /// <summary>Infinite where the prior's is, until readings tame it.</summary>
    public double RateSd => Math.Sqrt(MixtureVariance(0, 1 / covSquared, 1 / (covSquared * covSquared)));

    private double Shape { get; init; }

    private double UScale { get; init; } = 1;

    /// <summary>The rate to come may not be the rate so far: this is added to its relative variance, about the same median.</summary>
    public GammaPosterior WithRateDoubt(double relativeVariance)
    {
        if (relativeVariance <= 0 || Shape <= 2)
        {
            return this;
        }

        var shape = 2 + 1 / (1 / (Shape - 2) + relativeVariance);
        return this with { Shape = shape, UScale = UScale * (shape - 1) / (Shape - 1) * (1 + relativeVariance / 2) };
    }

    public Spread Rate()
    {
        var mixture = RateMixture();
        var (logU, logSd) = PointMasses.MeanAndSd(
            [.. mixture.Select(part => Math.Log(part.Rate.Scale))],
            [.. mixture.Select(part => part.Weight)]
        );
        var centre = logU - Math.Log(Shape - 0.5);
        var spread = Math.Sqrt(logSd * logSd + Polygamma.Trigamma(Shape));
        double Below(double logRate) =>
            mixture.Sum(part => part.Weight * part.Rate.ProbabilityBelow(Math.Exp(logRate)));
        double Quantile(double p, double z) =>
            Math.Exp(QuantileSearch.Find(Below, p, centre + z * spread, spread, 0.01 * spread));
        return new Spread(MeanRate, RateSd, Quantile(0.05, -Spread.Z95), Quantile(0.95, Spread.Z95));
    }

    /// <summary>The posterior of μ as a mixture of inverse gamma distributions.</summary>
    public (double Weight, RatePrior Rate)[] RateMixture()
    {
        var logU = new double[cells.Count];
        TensorPrimitives.Log(cells.U, logU);
        var (points, weights) = PointMasses.Condense(logU, cells.Mass, bins: 16);
        return
        [
            .. weights
                .Zip(points, (weight, log) => (weight, new RatePrior(Shape, UScale * Math.Exp(log) / covSquared)))
                .Where(part => part.weight > 1e-9),
        ];
    }

    public (double Mean, double Sd) WallMoments(double years)
    {
        var shape = LossShape(years);
        var mean = TensorPrimitives.Dot(cells.Mass, cells.WallMm) - MeanRate * shape * covSquared;
        return (mean, Math.Sqrt(MixtureVariance(-1, shape, shape * (shape + Shape - 1))));
    }

    /// <param name="highestSought">
    /// The search for the band takes any higher probability as this. Nearer to 1, rounding would steer it.
    /// </param>
    public Spread Wall(double years, double highestSought = HighestSought)
    {
        var (mean, sd) = WallMoments(years);
        var spread = Math.Min(
            sd,
            PointMasses.MeanAndSd(cells.WallMm, cells.Mass).Sd + MeanRate * LossShape(years) * covSquared
        );
        if (spread < 1e-9)
        {
            return new Spread(mean, sd, mean, mean);
        }

        // A band needs no far tails. Skew moves both of its ends the same way, so the first end tells where to seek the second.
        var likely = cells.HeavierThan(2e-6);
        double Below(double wall) =>
            Math.Min(
                highestSought,
                new WallMargin(likely, MinimumWall.Exactly(wall), UScale, Shape, LossShape, bins: 16).ProbabilityAt(
                    years
                )
            );
        var low = QuantileSearch.Find(Below, 0.05, mean - Spread.Z95 * spread, spread, 0.02 * spread);
        return new Spread(
            mean,
            sd,
            low,
            QuantileSearch.Find(Below, 0.95, low + 2 * Spread.Z95 * spread, 0.8 * spread, 0.02 * spread)
        );
    }

    /// <summary>The probability, as time passes, that the wall is below the minimum.</summary>
    /// <param name="bins">The default resolves probabilities down to 1e-10; a dozen are enough for a 90% band.</param>
    public WallMargin Margin(MinimumWall minimum, int bins = 32) => new(cells, minimum, UScale, Shape, LossShape, bins);

    private double LossShape(double years) => Math.Max(0, years - LastReadingYears) / covSquared;

    /// <summary>The variance of wallFactor · wall + Y, where Y given U has mean a · U/(α − 1) and variance b · U²/((α − 1)²(α − 2)).</summary>
    private double MixtureVariance(double wallFactor, double a, double b)
    {
        if (b > 0 && Shape <= 2)
        {
            return double.PositiveInfinity;
        }

        var unit = UScale / (Shape - 1);
        ReadOnlySpan<double> mass = cells.Mass,
            u = cells.U,
            wall = cells.WallMm;
        var centre = wallFactor * TensorPrimitives.Dot(mass, wall) + a * unit * TensorPrimitives.Dot(mass, u);
        double between = 0,
            squares = 0;
        for (var i = 0; i < mass.Length; i++)
        {
            var offset = wallFactor * wall[i] + a * unit * u[i] - centre;
            between += mass[i] * offset * offset;
            squares += mass[i] * u[i] * u[i];
        }

        return between + (b > 0 ? b * unit * unit * squares / (Shape - 2) : 0);
    }
}
