using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Models.Exposure;

/// <summary>
/// The belief about a circuit's k, where the rate is multiplied by 1 + k × how far a tag is outside its window. It is a
/// weight for nil, and for each rung of a ladder.
/// </summary>
/// <param name="Chances">For each of <see cref="Factors"/>. They add up to 1.</param>
internal sealed record ResponseBelief(double[] Chances)
{
    /// <summary>The median k of the circuits that respond.</summary>
    public const double TypicalFactor = 2;

    private const double NilChance = 0.3;

    /// <summary>The standard deviation of the log of k, as a factor.</summary>
    private const double PriorFactor = 2.5;

    /// <summary>There are this many rungs on each side of the median, half a standard deviation apart.</summary>
    private const int Rungs = 5;

    /// <summary>A wall takes each neighbouring rung with this weight, which gives about <see cref="ExtraTime.WallSpread"/>.</summary>
    private const double NeighbourShare = 0.3;

    public static double[] Factors { get; } =
    [0, .. Enumerable.Range(-Rungs, 2 * Rungs + 1).Select(rung => TypicalFactor * Math.Pow(PriorFactor, rung / 2.0))];

    public static ResponseBelief Prior { get; } = MakePrior();

    public double Mean => Chances.Zip(Factors, (chance, factor) => chance * factor).Sum();

    public double ChanceOfResponse => 1 - Chances[0];

    /// <param name="logLikelihoods">For each of <see cref="Factors"/>.</param>
    public ResponseBelief Given(IReadOnlyList<double> logLikelihoods)
    {
        var best = logLikelihoods.Max();
        return Normalised([.. Chances.Zip(logLikelihoods, (chance, log) => chance * Math.Exp(log - best))]);
    }

    /// <param name="share">The other's weight, from 0 to 1.</param>
    public ResponseBelief MixedWith(ResponseBelief other, double share) =>
        new([.. Chances.Zip(other.Chances, (own, others) => double.Lerp(own, others, share))]);

    /// <summary>The belief about one wall, which may suffer more or less than its circuit.</summary>
    public ResponseBelief OfOneWall()
    {
        var spread = new double[Chances.Length];
        spread[0] = Chances[0];
        for (var rung = 1; rung < Chances.Length; rung++)
        {
            spread[Math.Max(1, rung - 1)] += NeighbourShare * Chances[rung];
            spread[rung] += (1 - 2 * NeighbourShare) * Chances[rung];
            spread[Math.Min(Chances.Length - 1, rung + 1)] += NeighbourShare * Chances[rung];
        }

        return new ResponseBelief(spread);
    }

    private static ResponseBelief MakePrior()
    {
        var ladder = Normalised([
            .. Enumerable.Range(-Rungs, 2 * Rungs + 1).Select(rung => StandardNormal.Density(rung / 2.0)),
        ]);
        return new ResponseBelief([NilChance, .. ladder.Chances.Select(chance => (1 - NilChance) * chance)]);
    }

    private static ResponseBelief Normalised(double[] weights)
    {
        var total = weights.Sum();
        return new ResponseBelief(Array.ConvertAll(weights, weight => weight / total));
    }
}
