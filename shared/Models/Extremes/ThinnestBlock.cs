using MathNet.Numerics.RootFinding;

namespace RbiPlatform.Models.Extremes;

/// <summary>The belief about the thinnest of many blocks, such as tubes or patches, of which some were read.</summary>
/// <remarks>
/// The thickest quarter says little about the thin tail, and may be sound metal, so it counts only as thicker than the
/// rest. Below that threshold the hazard has the extreme value form. Its level is integrated out exactly, and its scale
/// and its shape on a grid.
/// </remarks>
internal sealed class ThinnestBlock
{
    public const int FewestReadings = 10;

    /// <summary>The fit needs this many below the threshold.</summary>
    private const int FewestThin = 5;

    /// <summary>No gauge rounds more coarsely, so a wider gap between values is a real one.</summary>
    private const double CoarsestStepMm = 0.254;

    private const int ScaleSteps = 60;

    /// <summary>Gumbel's, and heavier tails, with their prior weights. A lighter tail earns no credit.</summary>
    private static readonly (double Shape, double Weight)[] Shapes =
    [
        (0, 0.6),
        (0.05, 0.2),
        (0.1, 0.1),
        (0.15, 0.055),
        (0.2, 0.03),
        (0.3, 0.012),
        (0.45, 0.003),
    ];

    private readonly int blocks;
    private readonly double threshold;
    private readonly int thin;
    private readonly List<Tail> tails;

    /// <param name="readings">At least <see cref="FewestReadings"/>, not all alike, and no more than the blocks.</param>
    public ThinnestBlock(IEnumerable<double> readings, int blocks)
    {
        this.blocks = blocks;
        Readings = [.. readings.Order()];
        Unrounded = Spread(Readings);
        var most = 3 * Readings.Length / 4;
        var belowTie = Array.IndexOf(Readings, Readings[most]);
        thin = belowTie >= FewestThin ? belowTie : most;
        threshold = Unrounded[thin];
        var depths = Array.ConvertAll(Unrounded[..thin], value => threshold - value);
        var (usual, width) = (depths.Average(), 1 + 6 / Math.Sqrt(thin));
        tails =
        [
            .. from prior in Shapes
            from step in Enumerable.Range(0, ScaleSteps + 1)
            select TailOf(depths, usual * Math.Exp(width * (2.0 * step / ScaleSteps - 1)), prior.Shape, prior.Weight),
        ];
    }

    /// <summary>The thinnest first.</summary>
    public double[] Readings { get; }

    /// <summary>The same, with those that tie spread evenly over what rounds to them.</summary>
    public double[] Unrounded { get; }

    /// <summary>The chance that some block is at most this thick.</summary>
    public double ChanceBelow(double mm) => mm >= Readings[0] ? 1 : UnreadBelow(1)(mm);

    /// <summary>Never below 0, nor above the thinnest reading.</summary>
    /// <param name="times">As if so many times as many had been read, and had looked the same.</param>
    public double Quantile(double chance, int times = 1)
    {
        var below = UnreadBelow(times);
        return below(0) >= chance ? 0
            : below(Readings[0]) <= chance ? Readings[0]
            : Brent.FindRoot(mm => below(mm) - chance, 0, Readings[0], accuracy: 1e-7, maxIterations: 500);
    }

    private static double[] Spread(double[] rising)
    {
        var gaps = rising.Zip(rising.Skip(1), (one, next) => next - one).Where(gap => gap > 0);
        var step = Math.Min(CoarsestStepMm, gaps.Min());
        return
        [
            .. rising
                .CountBy(value => value)
                .SelectMany(tie =>
                    Enumerable.Range(0, tie.Value).Select(index => tie.Key + step * ((index + 0.5) / tie.Value - 0.5))
                ),
        ];
    }

    private Tail TailOf(double[] depths, double scale, double shape, double priorWeight)
    {
        var logs = Array.ConvertAll(depths, depth => MinimaDistribution.LogHazard(-depth / scale, shape));
        var exposure = logs.Sum(Math.Exp) + Readings.Length - thin;
        return new Tail(
            scale,
            shape,
            exposure,
            (1 + shape) * logs.Sum() - thin * Math.Log(scale * exposure),
            priorWeight
        );
    }

    private Func<double, double> UnreadBelow(int times)
    {
        var unread = Math.Max(0, blocks - times * Readings.Length);
        var best = tails.Max(tail => tail.LogLikelihood);
        var weights = tails.ConvertAll(tail => tail.PriorWeight * Math.Exp(times * (tail.LogLikelihood - best)));
        var total = weights.Sum();
        double Chance(Tail tail, double mm)
        {
            var hazard = Math.Exp(MinimaDistribution.LogHazard(Math.Min(0, mm - threshold) / tail.Scale, tail.Shape));
            return 1 - Math.Pow(1 + unread * hazard / (times * tail.Exposure), -times * thin);
        }

        return mm =>
            tails.Zip(weights, (tail, weight) => weight < 1e-9 * total ? 0 : weight * Chance(tail, mm)).Sum() / total;
    }

    /// <param name="Exposure">The readings' hazards added up, as a multiple of that at the threshold.</param>
    private sealed record Tail(double Scale, double Shape, double Exposure, double LogLikelihood, double PriorWeight);
}
