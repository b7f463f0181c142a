using System.Numerics.Tensors;
using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Models.Robust.Learning;

/// <summary>A wall as evidence about its circuit.</summary>
/// <param name="Place">The index of the place in which it stood.</param>
/// <param name="Anchor">The rate of which the circuit's centre is a multiple: the wall's estimate, or the default.</param>
internal sealed record Witness(int Place, WallEvidence Evidence, double Anchor);

/// <summary>
/// The posterior of a circuit's centre and spread of rates, on a grid, under one setting of the conditions. Any one
/// place can be left out of it, so that no wall is judged by a prior that its own readings have shaped.
/// </summary>
internal sealed class RateGrid
{
    private const int Centres = 33;
    private const double LogStep = RateClasses.LogStep / 2;

    /// <summary>How many centres the ladder of classes spans.</summary>
    private const int Positions = 2 * RateClasses.Count - 1;

    private static readonly (double LogSd, double Prior)[] Spreads = [(0.3, 0.25), (0.5, 0.55), (0.9, 0.2)];
    private static readonly int Cells = Spreads.Length * Centres;

    /// <summary>For each class, its probability at every spread and position.</summary>
    private static readonly double[][] ClassChances = TabulateClasses();

    private readonly double[] posterior;
    private readonly double logEvidence;
    private readonly Dictionary<int, (double[] Likelihood, double LogScale)> places = [];

    /// <param name="centreLogSd">The prior's doubt about the centre.</param>
    public RateGrid(IReadOnlyList<Witness> witnesses, Conditions conditions, CircuitChange? change, double centreLogSd)
    {
        posterior = Prior(centreLogSd, conditions.Given.RateScale);
        foreach (var witness in witnesses)
        {
            var (likelihood, logScale) = Likelihood(witness, conditions, change);
            TensorPrimitives.Multiply(posterior, likelihood, posterior);
            var total = TensorPrimitives.Sum<double>(posterior);
            TensorPrimitives.Divide(posterior, total, posterior);
            logEvidence += logScale + Math.Log(total);

            if (places.TryGetValue(witness.Place, out var earlier))
            {
                TensorPrimitives.Multiply(likelihood, earlier.Likelihood, likelihood);
                TensorPrimitives.Max(likelihood, 1e-200, likelihood);
                logScale += earlier.LogScale;
            }

            places[witness.Place] = (likelihood, logScale);
        }
    }

    public bool Hears(int place) => places.ContainsKey(place);

    /// <summary>The log likelihood of the conditions.</summary>
    /// <param name="without">The place to leave out, if any.</param>
    public double LogEvidence(int? without)
    {
        if (without is not { } place || !places.TryGetValue(place, out var own))
        {
            return logEvidence;
        }

        Span<double> others = stackalloc double[Cells];
        TensorPrimitives.Divide(posterior, own.Likelihood, others);
        return logEvidence + Math.Log(TensorPrimitives.Sum<double>(others)) - own.LogScale;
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
                return 1e-30 + StandardNormal.Density((centre - Math.Log(scale)) / (LogStep / 2));
            }

            // One estimate in ten is far out.
            return 0.9 * StandardNormal.Density(centre / centreLogSd) / centreLogSd
                + 0.1 * StandardNormal.Density(centre / 1.6) / 1.6;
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
        Witness witness,
        Conditions conditions,
        CircuitChange? change
    )
    {
        var (classes, logScale) = witness.Evidence.Under(conditions, change);
        Span<double> byPosition = stackalloc double[Spreads.Length * Positions];
        for (var rung = 0; rung < RateClasses.Count; rung++)
        {
            TensorPrimitives.MultiplyAdd(ClassChances[rung], classes[rung], byPosition, byPosition);
        }

        var anchor = (int)Math.Round(Math.Log(witness.Anchor / RateClasses.Slowest) / LogStep);
        var likelihood = new double[Cells];
        for (var spread = 0; spread < Spreads.Length; spread++)
        {
            for (var centre = 0; centre < Centres; centre++)
            {
                var position = Math.Clamp(anchor + centre - Centres / 2, 0, Positions - 1);
                likelihood[spread * Centres + centre] = byPosition[spread * Positions + position];
            }
        }

        return (likelihood, logScale);
    }

    private static double[][] TabulateClasses()
    {
        double[][] table =
        [
            .. Enumerable.Range(0, RateClasses.Count).Select(_ => new double[Spreads.Length * Positions]),
        ];
        for (var cell = 0; cell < Spreads.Length * Positions; cell++)
        {
            var centre = cell % Positions * LogStep;
            var logSd = Spreads[cell / Positions].LogSd;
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
