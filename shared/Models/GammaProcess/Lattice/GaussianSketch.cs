namespace RbiPlatform.Models.GammaProcess.Lattice;

/// <summary>
/// A Gaussian approximation to the posterior of the starting wall and of the loss at each reading.
/// It only says where to lay the lattice and how finely: no result is taken from it.
/// </summary>
internal sealed class GaussianSketch
{
    private readonly GammaWall wall;

    public GaussianSketch(GammaWall wall)
    {
        this.wall = wall;
        var count = wall.Readings.Count;
        Loss = new double[count];
        LossPerStart = new double[count];
        LossSd = new double[count];
        Rate = wall.Rate.Typical;
        for (var k = 0; k < count; k++)
        {
            Loss[k] = Rate * wall.Readings[k].Years;
        }

        // The process variance grows with the rate and with each step's loss, so the fit is repeated on its own answer.
        var priorRate = Rate;
        var logSd = wall.Rate.LogSd;
        for (var round = 0; round < 3; round++)
        {
            Fit(priorRate, logSd * Math.Max(Rate, Math.Sqrt(Rate * priorRate)));
        }
    }

    public double Rate { get; private set; }

    public double Start { get; private set; }

    public double StartSd { get; private set; }

    /// <summary>The mean loss at each reading, for the mean starting wall.</summary>
    public double[] Loss { get; }

    /// <summary>How much each loss rises with the starting wall.</summary>
    public double[] LossPerStart { get; }

    /// <summary>The standard deviation of each loss, for a known starting wall.</summary>
    public double[] LossSd { get; }

    /// <summary>
    /// The loss is μt plus a random walk, and reading k shows the walk as start − μt − y. That is linear in the start and μ,
    /// so one scalar Kalman smoother carries three columns (1, t, y), and the two unknowns follow by least squares.
    /// </summary>
    private void Fit(double priorRate, double priorSd)
    {
        var count = Loss.Length;
        var walk = count <= 64 ? stackalloc Walk[count] : new Walk[count];
        double ss = 0,
            sm = 0,
            mm = 1 / (priorSd * priorSd),
            sy = 0,
            my = -priorRate * mm;
        var state = default(Walk);
        for (var k = 0; k < count; k++)
        {
            var (years, thickness, sd) = wall.Readings[k];
            var expected = Rate * (years - (k > 0 ? wall.Readings[k - 1].Years : 0));
            var seen = Loss[k] - (k > 0 ? Loss[k - 1] : 0);
            var ahead = state.Variance + Rate * wall.Cov * wall.Cov * Math.Max(expected, seen);
            var precision = 1 / (ahead + sd * sd);
            var one = 1 - state.One;
            var t = years - state.T;
            var y = thickness - state.Y;
            ss = ss + one * one * precision;
            sm = sm + one * t * precision;
            mm = mm + t * t * precision;
            sy = sy + one * y * precision;
            my = my + t * y * precision;
            var gain = ahead * precision;
            walk[k] = state = new Walk(
                state.One + gain * one,
                state.T + gain * t,
                state.Y + gain * y,
                gain * sd * sd,
                ahead
            );
        }

        var startVariance = wall.StartSdMm * wall.StartSdMm;
        var shrink = 1 / (1 + startVariance * (ss - sm * sm / mm));
        Start = (wall.StartMm + startVariance * (sy - sm * my / mm)) * shrink;
        StartSd = Math.Sqrt(startVariance * shrink);
        var rate = (sm * Start - my) / mm;
        Rate = Math.Max(rate, Rate / 3);
        for (var k = count - 1; k >= 0; k--)
        {
            state = k == count - 1 ? walk[k] : walk[k].SmoothedBy(state);
            var lever = wall.Readings[k].Years - state.T;
            Loss[k] = Start * state.One + rate * lever - state.Y;
            LossPerStart[k] = state.One + lever * sm / mm;
            LossSd[k] = Math.Sqrt(state.Variance + lever * lever / mm);
        }
    }

    private readonly record struct Walk(double One, double T, double Y, double Variance, double VarianceAhead)
    {
        public Walk SmoothedBy(Walk next)
        {
            var gain = Variance / next.VarianceAhead;
            return new Walk(
                One + gain * (next.One - One),
                T + gain * (next.T - T),
                Y + gain * (next.Y - Y),
                Variance * (1 - gain) + gain * gain * next.Variance,
                VarianceAhead
            );
        }
    }
}
