namespace RbiPlatform.Models.GammaProcess.Lattice;

/// <summary>The cells from <paramref name="First"/> on, in which one reading's loss may lie.</summary>
internal readonly record struct Window(long First, int Length)
{
    public long Last => First + Length - 1;
}

/// <summary>
/// Where the filter evaluates: a row for each starting wall and, in each row, a window of cells for each reading.
/// Cell j of reading k stands for z = j · Spacing[k], where z = log(1 + loss / Base).
/// </summary>
internal sealed class LatticePlan
{
    private const double Sds = 6.5;
    private const int MostRows = 81;
    private const int MostCells = 400;

    /// <summary>From this shape on, a step's density is smooth enough to carry a coarse lattice onto a finer one.</summary>
    private const double SmoothShape = 6;

    private readonly GammaWall wall;
    private readonly GaussianSketch sketch;

    public LatticePlan(GammaWall wall, GaussianSketch sketch, Reach reach)
    {
        this.wall = wall;
        this.sketch = sketch;
        Base = wall.Rate.Scale * wall.Cov * wall.Cov;
        Steps =
        [
            .. wall.Readings.Select(
                (reading, k) => StepLaw.Between(wall, k > 0 ? wall.Readings[k - 1].Years : 0, reading.Years)
            ),
        ];
        (Starts, StartSpacing) = LayRows(reach);
        var bounds = Array.ConvertAll(Starts, start => Bounds(start, reach));
        (Spacing, Stride) = ChooseSpacing(bounds);
        Windows = Array.ConvertAll(bounds, ToWindows);
    }

    /// <summary>βν², the value of U before any loss.</summary>
    public double Base { get; }

    public StepLaw[] Steps { get; }

    public double[] Starts { get; }

    public double StartSpacing { get; }

    public double[] Spacing { get; }

    /// <summary>How many cells of reading k span one cell of the reading before it.</summary>
    public int[] Stride { get; }

    /// <summary>By row, then by reading.</summary>
    public Window[][] Windows { get; }

    /// <summary>How far the last wall moves from one row to the next, if that leaves gaps between the rows; otherwise 0.</summary>
    public double UnresolvedWallMm
    {
        get
        {
            var gap = StartSpacing * Math.Abs(1 - sketch.LossPerStart[^1]);
            return gap > 1.5 * sketch.LossSd[^1] ? gap : 0;
        }
    }

    /// <summary>μν², the size of the process's larger jumps.</summary>
    private double Jump => sketch.Rate * wall.Cov * wall.Cov;

    private (double[] Starts, double Spacing) LayRows(Reach reach)
    {
        if (wall.StartSdMm < 1e-9)
        {
            return ([wall.StartMm], 0);
        }

        // Rows must resolve the start given the last wall, and given any reading so early that it may show no loss at all.
        var givenWall = Math.Pow(sketch.StartSd, -2) + Math.Pow((1 - sketch.LossPerStart[^1]) / sketch.LossSd[^1], 2);
        var givenEarly = wall
            .Readings.Where(reading => reading.Years < 3 * wall.Cov * wall.Cov)
            .Sum(reading => 1 / (reading.SdMm * reading.SdMm));
        var thinnest = sketch.Start - Sds * sketch.StartSd * reach.ThinnerStart;
        var thickest =
            sketch.Start
            + (Sds * sketch.StartSd + Math.Min(8 * Jump, Sds * (wall.StartSdMm - sketch.StartSd))) * reach.ThickerStart;
        var rows = (int)
            Math.Min(MostRows, 2 + (thickest - thinnest) * Math.Sqrt(Math.Max(givenWall, givenEarly)) / 1.1);
        var spacing = (thickest - thinnest) / (rows - 1);
        return ([.. Enumerable.Range(0, rows).Select(row => thinnest + row * spacing)], spacing);
    }

    private (double Low, double High)[] Bounds(double start, Reach reach)
    {
        var bounds = new (double Low, double High)[Steps.Length];
        double Centre(int k) => Math.Max(0, sketch.Loss[k] + sketch.LossPerStart[k] * (start - sketch.Start));

        // Loss never falls, which the sketch does not know: each window reaches up to every earlier centre, and down to every later one.
        var highest = 0.0;
        for (var k = 0; k < bounds.Length; k++)
        {
            highest = Math.Max(highest, Centre(k));
            bounds[k].High = Math.Log(1 + (highest + Extent(k, 12) * reach.More[k]) / Base);
        }

        var lowest = double.PositiveInfinity;
        for (var k = bounds.Length - 1; k >= 0; k--)
        {
            lowest = Math.Min(lowest, Centre(k));
            var extent = Extent(k, 4) * reach.Less[k];
            var u = Base + lowest;
            bounds[k].Low = Math.Max(0, Math.Log(Math.Max(u - extent, u * Math.Exp(-2.5 * extent / u)) / Base));
        }

        return bounds;
    }

    /// <summary>The Gaussian reach, plus room for the skew of a few jumps where the reading does not rule them out.</summary>
    private double Extent(int k, double jumps) =>
        Math.Min(
            Sds * sketch.LossSd[k] + jumps * Jump,
            (Sds + 0.5) * Math.Max(sketch.LossSd[k], wall.Readings[k].SdMm)
        );

    private (double[] Spacing, int[] Stride) ChooseSpacing((double Low, double High)[][] bounds)
    {
        var count = Steps.Length;
        var spacing = new double[count];
        var stride = new int[count];
        double wanted = 0.15,
            affordable = 0;
        for (var k = 0; k < count; k++)
        {
            var last = k == count - 1;
            var sd = Math.Max(sketch.LossSd[k], Math.Min(Jump, wall.Readings[k].SdMm) / 2);
            var u = Base + Math.Max(0, sketch.Loss[k]) + 2 * (sd + Math.Abs(sketch.LossPerStart[k]) * sketch.StartSd);
            var step = Math.Min(Steps[k].Width, last ? double.PositiveInfinity : Steps[k + 1].Width);
            wanted = Math.Min(wanted, Math.Min(sd / u / (last ? 3 : 1.5), 0.7 * step));
            affordable = Steps[k].Shape >= SmoothShape ? 0 : affordable;
            foreach (var row in bounds)
            {
                affordable = Math.Max(affordable, (row[k].High - row[k].Low) / MostCells);
            }

            spacing[k] = Math.Max(wanted, affordable);
        }

        stride[0] = 1;
        for (var k = count - 1; k > 0; k--)
        {
            stride[k] = Steps[k].Shape >= SmoothShape ? (int)Math.Clamp(spacing[k - 1] / spacing[k], 1, 1 << 20) : 1;
            spacing[k - 1] = spacing[k] * stride[k];
        }

        return (spacing, stride);
    }

    private Window[] ToWindows((double Low, double High)[] bounds)
    {
        var windows = new Window[bounds.Length];
        for (var k = 0; k < bounds.Length; k++)
        {
            var first = (long)(bounds[k].Low / Spacing[k]);
            windows[k] = new Window(first, (int)((long)(bounds[k].High / Spacing[k]) - first + 3));
        }

        return windows;
    }
}
