namespace RbiPlatform.Assessment.Constants;

/// <summary>Straight lines between the points of a table. Beyond its ends it is level.</summary>
internal sealed class Polyline(double[] xs, double[] ys)
{
    public IReadOnlyList<double> Xs => xs;

    /// <exception cref="RefusedException">The rows do not rise in their first column.</exception>
    public static Polyline Of(IEnumerable<MethodRow> rows, string x, string y)
    {
        var points = rows.Select(row => (Row: row, X: row.Number(x, double.MinValue), Y: row.Number(y))).ToList();
        foreach (var (before, point) in points.Zip(points.Skip(1)))
        {
            if (point.X <= before.X)
            {
                throw point.Row.Refuse($"The values under {x} must rise from row to row. Sort the rows.");
            }
        }

        return new Polyline([.. points.Select(point => point.X)], [.. points.Select(point => point.Y)]);
    }

    public double At(double x)
    {
        var after = Array.FindIndex(xs, point => point >= x);
        return after switch
        {
            < 0 => ys[^1],
            0 => ys[0],
            _ => double.Lerp(ys[after - 1], ys[after], (x - xs[after - 1]) / (xs[after] - xs[after - 1])),
        };
    }
}
