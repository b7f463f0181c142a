namespace RbiPlatform.Models.Numerics;

/// <summary>A distribution as weighted points. The arrays are padded with weightless points to a multiple of eight.</summary>
internal sealed record PointMasses(double[] Points, double[] Weights)
{
    /// <summary>
    /// Stands a few points in for many: two for each bin, which keep the bin's mass, mean, variance and skew.
    /// Bins are narrow around the mean and widen into the tails, so that no tail is cut off.
    /// </summary>
    public static PointMasses Condense(ReadOnlySpan<double> points, ReadOnlySpan<double> weights, int bins)
    {
        var (mean, sd) = MeanAndSd(points, weights);
        var unit = Math.Max(sd, 1e-9);
        Span<double> moments = stackalloc double[4 * bins];
        for (var i = 0; i < points.Length; i++)
        {
            var u = (points[i] - mean) / unit;
            var bin = 4 * Math.Min((int)(bins * (0.5 + 0.5 * u / (5 + Math.Abs(u)))), bins - 1);
            moments[bin] += weights[i];
            moments[bin + 1] += weights[i] * u;
            moments[bin + 2] += weights[i] * u * u;
            moments[bin + 3] += weights[i] * u * u * u;
        }

        Span<double> kept = stackalloc double[2 * bins + 8];
        Span<double> masses = stackalloc double[2 * bins + 8];
        kept.Fill(mean);
        var count = 0;
        for (var bin = 0; bin < moments.Length; bin += 4)
        {
            var mass = moments[bin];
            if (mass <= 0)
            {
                continue;
            }

            var centre = moments[bin + 1] / mass;
            var variance = moments[bin + 2] / mass - centre * centre;
            if (variance > 1e-6 * (1 + centre * centre))
            {
                var lean = (moments[bin + 3] / mass - centre * (3 * variance + centre * centre)) / (2 * variance);
                var reach = Math.Sqrt(lean * lean + variance);
                kept[count] = mean + unit * (centre + lean - reach);
                masses[count] = mass * (reach + lean) / (2 * reach);
                mass -= masses[count++];
                centre += lean + reach;
            }

            kept[count] = mean + unit * centre;
            masses[count] = mass;
            count++;
        }

        var padded = (count + 7) & ~7;
        return new PointMasses(kept[..padded].ToArray(), masses[..padded].ToArray());
    }

    /// <summary>The weights need not sum to 1. Without any weight, both results are 0.</summary>
    public static (double Mean, double Sd) MeanAndSd(ReadOnlySpan<double> points, ReadOnlySpan<double> weights)
    {
        double total = 0,
            first = 0,
            second = 0;
        for (var i = 0; i < points.Length; i++)
        {
            var offset = points[i] - points[0];
            total += weights[i];
            first += weights[i] * offset;
            second += weights[i] * offset * offset;
        }

        return total > 0
            ? (points[0] + first / total, Math.Sqrt(Math.Max(0, second / total - first * first / (total * total))))
            : (0, 0);
    }
}
