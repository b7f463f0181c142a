using RbiPlatform.Models.Numerics;
using RbiPlatform.Models.Robust;

namespace RbiPlatform.Assessment.Updating.RobustModel;

/// <param name="Since">The day on which <paramref name="Mixture"/> stands.</param>
/// <param name="Prior">What was believed of the rate before the wall's own readings.</param>
internal sealed record RobustBelief(DateOnly Since, WallMixture Mixture, RatePriorMixture Prior)
    : WallBelief,
        IWallForecast
{
    protected override IWallForecast OwnForecast() => this;

    public Spread Wall(double years) => NotBelowZero(Mixture.Wall(years).Summary());

    public Spread Rate(double years) => NotBelowZero(Mixture.Rate(years).Summary());

    /// <summary>Much cheaper than the bands.</summary>
    public (double WallMm, double RateMmPerYear) MeansOn(DateOnly day)
    {
        var years = Math.Max(0, Years.Between(Since, day));
        var (wallMm, _) = Mixture.Wall(years).Moments();
        var (rate, _) = Mixture.Rate(years).Moments();
        return (Math.Max(0, wallMm), Math.Max(0, rate));
    }

    public Func<double, double> WallBelow(double years) => Mixture.Wall(years).ProbabilityBelow;

    public Func<double, double> FailureProbability(MinimumWall minimum)
    {
        if (minimum.LogSd == 0)
        {
            return years => Mixture.FailureProbability(minimum.StatedMm, years);
        }

        var nodes = minimum.Nodes();
        return years => Math.Min(1, nodes.Sum(node => node.Weight * Mixture.FailureProbability(node.Mm, years)));
    }

    private static Spread NotBelowZero(Spread spread) =>
        new(Math.Max(0, spread.Mean), spread.Sd, Math.Max(0, spread.P05), Math.Max(0, spread.P95));
}
