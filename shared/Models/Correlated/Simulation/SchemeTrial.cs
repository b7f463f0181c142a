using System.Numerics.Tensors;
using RbiPlatform.Models.Dense;

namespace RbiPlatform.Models.Correlated.Simulation;

/// <summary>
/// Little et al. (2004), section 8: simulates an inspection, and compares the system risk that a scheme would report with the risk
/// that reading every location would. An alarm is a risk at or above the threshold.
/// </summary>
/// <param name="Risks">For each simulated inspection, the probability that some wall ends below its minimum.</param>
internal sealed record SchemeTrial(IReadOnlyList<(double Scheme, double Full)> Risks, double Threshold)
{
    private const int DrawsPerInspection = 1000;

    public int MissedAlarms => Risks.Count(risk => risk.Full >= Threshold && risk.Scheme < Threshold);

    public int FalseAlarms => Risks.Count(risk => risk.Full < Threshold && risk.Scheme >= Threshold);

    public int TrueAlarms => Risks.Count(risk => risk.Full >= Threshold && risk.Scheme >= Threshold);

    public int TrueAllClears => Risks.Count(risk => risk.Full < Threshold && risk.Scheme < Threshold);

    /// <param name="readings">The covariance of all readings that could be taken.</param>
    /// <param name="link">Their covariance, in rows, with the walls at the horizon.</param>
    /// <param name="walls">The covariance of those walls.</param>
    /// <param name="marginMm">Their means less their minima.</param>
    public static SchemeTrial Run(
        Matrix readings,
        Matrix link,
        Matrix walls,
        double[] marginMm,
        int[] scheme,
        double threshold,
        int inspections,
        int seed,
        CancellationToken cancel = default
    )
    {
        var errors = new GaussianDraws(readings, seed).Next(inspections);
        double[] RiskAfter(int[] read)
        {
            var factor = Cholesky.Of(readings.Pick(read, read));
            Matrix gain = link.TransposeOf(read),
                seen = errors.Pick([.. Enumerable.Range(0, inspections)], read);
            factor.Whiten(gain);
            factor.Whiten(seen);
            Matrix shifts = new(inspections, marginMm.Length),
                left = walls.Copy();
            Product.Add(shifts, 1, seen, gain);
            Product.SubtractLowerSquare(left, gain);

            // What stays unknown does not depend on the values read, so one set of draws serves every inspection.
            var rest = new GaussianDraws(left, seed + 1).Next(DrawsPerInspection);
            var risks = new double[inspections];
            Cores.For(inspections, (double)inspections * DrawsPerInspection * marginMm.Length, inspection =>
            {
                double[] expected = new double[marginMm.Length],
                    wall = new double[marginMm.Length];
                TensorPrimitives.Add(marginMm, shifts[inspection], expected);
                risks[inspection] = Enumerable
                    .Range(0, DrawsPerInspection)
                    .Average(draw =>
                    {
                        TensorPrimitives.Add(expected, rest[draw], wall);
                        return TensorPrimitives.Min<double>(wall) < 0 ? 1.0 : 0;
                    });
            });
            cancel.ThrowIfCancellationRequested();
            return risks;
        }

        return new SchemeTrial(
            [.. RiskAfter(scheme).Zip(RiskAfter([.. Enumerable.Range(0, readings.Rows)]))],
            threshold
        );
    }
}
