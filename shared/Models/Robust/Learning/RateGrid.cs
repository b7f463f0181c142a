using System.Numerics.Tensors;
using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Models.Robust.Learning;

/// <summary>One of the walls from which a circuit's shared parameters are learned.</summary>
/// <param name="Place">The index of the place in which it stood.</param>
/// <param name="Anchor">The rate of which the circuit's centre is a multiple: the wall's estimate, or the default.</param>
internal sealed record SampledWall(int Place, WallEvidence Evidence, double Anchor);

/// <summary>
/// The posterior of a circuit's centre and spread of rates, on a grid, under one setting of the hyperparameters. Any
/// one place can be left out of it, so that no wall is judged by a prior that its own readings have shaped.
/// </summary>
internal sealed class RateGrid
{
    /// <summary>The values of the log centre, in even steps about the anchor.</summary>
    private const int Centres = 33;

    private const double LogStep = RateClasses.LogStep / 2;

    /// <summary>How many centres the ladder of classes spans.</summary>
    private const int Offsets = 2 * RateClasses.Count - 1;

    /// <summary>One estimate in ten is far out.</summary>
    private const double FarShare = 0.1;

    /// <summary>The others.</summary>
    private const double NearShare = 0.9;

    /// <summary>The doubt about the log of the centre, where the estimate is far out.</summary>
    private const double FarLogSd = 1.6;

    /// <summary>Leaving a place out divides by its likelihood, which must not underflow.</summary>
    private const double LeastLikelihood = 1e-200;

    /// <summary>Keeps every cell of the prior above zero where the centre is given.</summary>
    private const double LeastDensity = 1e-30;

    /// <summary>The spreads of rates between walls that are summed over, from 30% to a factor of 2.5.</summary>
    private static readonly (double LogSd, double Prior)[] Spreads = [(0.3, 0.25), (0.5, 0.55), (0.9, 0.2)];

    private static readonly int Cells = Spreads.Length * Centres;

    /// <summary>For each class, its probability at every spread and offset.</summary>
    private static readonly double[][] ClassChances = TabulateClasses();

    private readonly double[] posterior;
    private readonly double logMarginalLikelihood;
    private readonly Dictionary<int, (double[] Likelihood, double LogScale)> places = [];

    /// <param name="centreLogSd">The prior's doubt about the centre.</param>
    public RateGrid(
        IReadOnlyList<SampledWall> sample,
        Hyperparameters hyperparameters,
        CircuitChange? change,
        double centreLogSd
    )
    {
        posterior = Prior(centreLogSd, hyperparameters.Given.RateScale);
        foreach (var sampled in sample)
        {
            var (likelihood, logScale) = Likelihood(sampled, hyperparameters, change);
            TensorPrimitives.Multiply(posterior, likelihood, posterior);
            var total = TensorPrimitives.Sum<double>(posterior);
            TensorPrimitives.Divide(posterior, total, posterior);
            logMarginalLikelihood += logScale + Math.Log(total);

            if (places.TryGetValue(sampled.Place, out var earlier))
            {
                TensorPrimitives.Multiply(likelihood, earlier.Likelihood, likelihood);
                TensorPrimitives.Max(likelihood, LeastLikelihood, likelihood);
                logScale += earlier.LogScale;
            }

            places[sampled.Place] = (likelihood, logScale);
        }
    }

    public bool Includes(int place) => places.ContainsKey(place);

    /// <summary>Of the hyperparameters, with the centre and the spread summed out.</summary>
    /// <param name="without">The place to leave out, if any.</param>
    public double LogMarginalLikelihood(int? without)
    {
        if (without is not { } place || !places.TryGetValue(place, out var own))
        {
            return logMarginalLikelihood;
        }

        Span<double> others = stackalloc double[Cells];
        TensorPrimitives.Divide(posterior, own.Likelihood, others);
        return logMarginalLikelihood + Math.Log(TensorPrimitives.Sum<double>(others)) - own.LogScale;
    }

    /// <summary>The distribution of one more wall's log rate, about the log of its anchor.</summary>
    public (double Mean, double Sd) LogRate(int? without)
    {
        var own = without is { } place && places.TryGetValue(place, out var found) ? found.Likelihood : null;
        double total = 0,
            sum = 0,
            squares = 0;
        for (var cell = 0; cell < Cells; cell++)
        {
            var weight = posterior[cell] / (own?[cell] ?? 1);
            var centre = CentreOf(cell);
            var spread = Spreads[cell / Centres].LogSd;
            total += weight;
            sum += weight * centre;
            squares += weight * (centre * centre + spread * spread);
        }

        var mean = sum / total;
        return (mean, Math.Sqrt(squares / total - mean * mean));
    }

    private static double CentreOf(int cell) => (cell % Centres - Centres / 2) * LogStep;

    private static double[] Prior(double centreLogSd, double? givenScale)
    {
        double Density(double centre)
        {
            if (givenScale is { } scale)
            {
                return LeastDensity + StandardNormal.Density((centre - Math.Log(scale)) / (LogStep / 2));
            }

            return NearShare * StandardNormal.Density(centre / centreLogSd) / centreLogSd
                + FarShare * StandardNormal.Density(centre / FarLogSd) / FarLogSd;
        }

        var prior = new double[Cells];
        for (var cell = 0; cell < Cells; cell++)
        {
            prior[cell] = Spreads[cell / Centres].Prior * Density(CentreOf(cell));
        }

        TensorPrimitives.Divide(prior, prior.Sum(), prior);
        return prior;
    }

    private static (double[] Likelihood, double LogScale) Likelihood(
        SampledWall sampled,
        Hyperparameters hyperparameters,
        CircuitChange? change
    )
    {
        var evidence = sampled.Evidence.Under(hyperparameters, change);
        var likelihood = ByCell(evidence.Likelihoods, sampled.Anchor);
        if (evidence.ListingChances is { } listing)
        {
            TensorPrimitives.Divide(likelihood, ByCell(listing, sampled.Anchor), likelihood);
        }

        return (likelihood, evidence.LogScale);
    }

    /// <summary>The mean over the classes, at each centre and spread.</summary>
    private static double[] ByCell(double[] classes, double anchorRate)
    {
        Span<double> byOffset = stackalloc double[Spreads.Length * Offsets];
        for (var rung = 0; rung < RateClasses.Count; rung++)
        {
            TensorPrimitives.MultiplyAdd(ClassChances[rung], classes[rung], byOffset, byOffset);
        }

        var anchor = (int)Math.Round(Math.Log(anchorRate / RateClasses.Slowest) / LogStep);
        var likelihood = new double[Cells];
        for (var spread = 0; spread < Spreads.Length; spread++)
        {
            for (var centre = 0; centre < Centres; centre++)
            {
                var offset = Math.Clamp(anchor + centre - Centres / 2, 0, Offsets - 1);
                likelihood[spread * Centres + centre] = byOffset[spread * Offsets + offset];
            }
        }

        return likelihood;
    }

    private static double[][] TabulateClasses()
    {
        double[][] table =
        [
            .. Enumerable.Range(0, RateClasses.Count).Select(_ => new double[Spreads.Length * Offsets]),
        ];
        for (var cell = 0; cell < Spreads.Length * Offsets; cell++)
        {
            var centre = cell % Offsets * LogStep;
            var logSd = Spreads[cell / Offsets].LogSd;
            var densities = Enumerable
                .Range(0, RateClasses.Count)
                .Select(rung =>
                    RatePriorMixture.LogRateDensity(rung * RateClasses.LogStep - centre, logSd, RateClasses.Width)
                )
                .ToList();
            var total = densities.Sum();
            for (var rung = 0; rung < RateClasses.Count; rung++)
            {
                table[rung][cell] = densities[rung] / total;
            }
        }

        return table;
    }
}
