namespace RbiPlatform.Models.Correlated;

/// <summary>All that the temporal covariance needs to know of a <see cref="Probe"/>. The locations of a survey mostly share one.</summary>
/// <param name="Start">The start of the wall's present life.</param>
internal readonly record struct Moment(double Installed, double Start, double Time, bool IsRate, bool IsRestart)
{
    public bool IsOriginal => Start == Installed;

    public static Moment Of(Location location, Probe probe)
    {
        var life = location.LifeAt(probe);
        return new Moment(
            location.Installed,
            life.Start,
            Math.Max(probe.Time, location.Installed),
            probe.Quantity == Quantity.Rate,
            life.IsRestart
        );
    }

    /// <summary>How much this quantity moves for a unit rise in the rate of loss at the given time.</summary>
    public double Exposure(double since) =>
        IsRate ? (Time >= since ? 1 : 0) : -Math.Max(0, Time - Math.Max(since, Start));

    /// <summary>Whether this is the wall that stood at the given time, or the first one to stand after it.</summary>
    public bool IsWallOf(double time) => !IsRate && (IsOriginal || Start <= time);

    /// <summary>The covariance of the random walks in level and rate, which begin for each side at its origin.</summary>
    public static double Drift(in Moment a, double originA, in Moment b, double originB, WallParameters parameters)
    {
        double s = Math.Max(0, a.Start - originA),
            t = Math.Max(0, a.Time - originA);
        double r = Math.Max(0, b.Start - originB),
            u = Math.Max(0, b.Time - originB);
        return (a.IsRate, b.IsRate) switch
        {
            (true, true) => parameters.RateVariancePerYear * Math.Min(t, u),
            (true, false) => parameters.RateVariancePerYear * (WalkWithIntegral(t, r) - WalkWithIntegral(t, u)),
            (false, true) => parameters.RateVariancePerYear * (WalkWithIntegral(u, s) - WalkWithIntegral(u, t)),
            _ => (parameters.LevelVariancePerYear * Math.Max(0, Math.Min(t, u) - Math.Max(s, r)))
                + (
                    parameters.RateVariancePerYear
                    * (Integrals(t, u) - Integrals(s, u) - Integrals(t, r) + Integrals(s, r))
                ),
        };
    }

    /// <summary>Cov(W(t), ∫₀ᵘ W) for a standard random walk W.</summary>
    private static double WalkWithIntegral(double t, double u) => u <= t ? u * u / 2 : t * (u - (t / 2));

    /// <summary>Cov(∫₀ᵗ W, ∫₀ᵘ W).</summary>
    private static double Integrals(double t, double u) =>
        t <= u ? t * t * ((3 * u) - t) / 6 : u * u * ((3 * t) - u) / 6;
}
