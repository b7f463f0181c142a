namespace RbiPlatform.Models.GammaProcess.Lattice;

/// <summary>
/// The posterior of a <see cref="GammaWall"/> by quadrature. With μ integrated out, U = βν² + loss is divided by an independent
/// beta variable at each step, so log U is a random walk: filtering is a convolution, then a product with the likelihood.
/// The uncertain starting wall is one more quadrature, over rows.
/// </summary>
internal static class LatticeFilter
{
    private const int MostWidenings = 10;
    private const double LargestErrorFactor = 1 << 24;

    /// <param name="wall">With at most one reading a day, and none on the first.</param>
    public static GammaPosterior Run(GammaWall wall)
    {
        if (wall.Readings.Count == 0)
        {
            return WithoutReadings(wall);
        }

        // Readings that contradict each other by dozens of standard deviations have a likelihood of zero in floating point.
        for (var factor = 1.0; factor <= LargestErrorFactor; factor *= 2)
        {
            var widened =
                factor == 1
                    ? wall
                    : wall with
                    {
                        Readings = [.. wall.Readings.Select(r => r with { SdMm = r.SdMm * factor })],
                    };
            if (Solve(widened) is { } cells)
            {
                return new GammaPosterior(wall, cells, factor);
            }
        }

        throw new ModelRefusedException(
            "The readings cannot be reconciled with any corrosion history. Check their unit and the nominal wall."
        );
    }

    private static PosteriorCells? Solve(GammaWall wall)
    {
        var sketch = new GaussianSketch(wall);
        var reach = new Reach(wall.Readings.Count);
        for (var attempt = 0; attempt <= MostWidenings; attempt++)
        {
            var plan = new LatticePlan(wall, sketch, reach);
            var filter = new RowFilter(wall, plan);
            var rows = Enumerable.Range(0, plan.Starts.Length).Select(filter.Run).ToArray();
            if (Weigh(wall, plan, rows) is not { } weights)
            {
                return null;
            }

            if (!Widen(reach, rows, weights, attempt))
            {
                return Collect(plan, rows, weights);
            }
        }

        return null;
    }

    private static double[]? Weigh(GammaWall wall, LatticePlan plan, RowPosterior?[] rows)
    {
        var weights = new double[rows.Length];
        for (var row = 0; row < rows.Length; row++)
        {
            var z = rows.Length == 1 ? 0 : (plan.Starts[row] - wall.StartMm) / wall.StartSdMm;
            weights[row] = (rows[row]?.LogEvidence ?? double.NegativeInfinity) - z * z / 2;
        }

        var best = weights.Max();
        if (!double.IsFinite(best))
        {
            return null;
        }

        var total = weights.Sum(log => Math.Exp(log - best));
        return Array.ConvertAll(weights, log => Math.Exp(log - best) / total);
    }

    /// <summary>Widens every side on which the posterior touches the edge. False if there is none.</summary>
    private static bool Widen(Reach reach, RowPosterior?[] rows, double[] weights, int attempt)
    {
        var widened = false;
        double Factor(double edgeMass)
        {
            var factor = Reach.Widening(edgeMass, attempt);
            widened |= factor > 1;
            return factor;
        }

        for (var k = 0; k < reach.Less.Length; k++)
        {
            double low = 0,
                high = 0;
            for (var row = 0; row < rows.Length; row++)
            {
                var edges = rows[row]?.Edges[k] ?? default;
                low = low + weights[row] * edges.Low;
                high = high + weights[row] * edges.High;
            }

            reach.Less[k] *= Factor(low);
            reach.More[k] *= Factor(high);
        }

        if (rows.Length > 1)
        {
            // Rows are far apart, so the first one left out holds much less than the last one kept.
            reach.ThinnerStart *= Factor(weights[0] / 30);
            reach.ThickerStart *= Factor(weights[^1] / 30);
        }

        return widened;
    }

    private static PosteriorCells Collect(LatticePlan plan, RowPosterior?[] rows, double[] weights)
    {
        var cells = new PosteriorCells(rows.Sum(row => row?.LastLoss.Length ?? 0));
        var spacing = plan.Spacing[^1];
        var growth = Math.Exp(plan.Spacing[^1]);
        var unresolved = plan.UnresolvedWallMm;
        for (var row = 0; row < rows.Length; row++)
        {
            var u = plan.Base * Math.Exp(plan.Windows[row][^1].First * spacing);
            foreach (var mass in rows[row]?.LastLoss ?? [])
            {
                cells.Add(
                    weights[row] * mass,
                    plan.Starts[row] - (u - plan.Base),
                    u,
                    Math.Max(spacing * u, unresolved)
                );
                u *= growth;
            }
        }

        return cells;
    }

    private static GammaPosterior WithoutReadings(GammaWall wall)
    {
        const double step = 0.125;
        var half = wall.StartSdMm > 0 ? 56 : 0;
        var cells = new PosteriorCells(2 * half + 1);
        for (var i = -half; i <= half; i++)
        {
            var mass = half == 0 ? 1 : step * Math.Exp(-0.5 * i * i * step * step) / Math.Sqrt(2 * Math.PI);
            cells.Add(
                mass,
                wall.StartMm + i * step * wall.StartSdMm,
                wall.Rate.Scale * wall.Cov * wall.Cov,
                step * wall.StartSdMm
            );
        }

        return new GammaPosterior(wall, cells, 1);
    }
}
