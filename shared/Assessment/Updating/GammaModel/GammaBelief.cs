using RbiPlatform.Models.GammaProcess;
using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Assessment.Updating.GammaModel;

/// <summary>
/// A wall's prior and the readings that count, which determine its posterior exactly. The lattice is a hundred times larger
/// and takes a fraction of a millisecond to lay out again, so it is not stored.
/// </summary>
/// <param name="Origin">The wall's time zero: its installation, or the reading from which its belief starts.</param>
/// <param name="RateEstimate">The estimate on which the prior was centred, in mm a year.</param>
internal sealed record GammaBelief(DateOnly Origin, GammaWall Wall, double RateEstimate) : WallBelief
{
    /// <summary>See <see cref="GammaPosterior.Wall"/>.</summary>
    public double HighestSought { get; init; } = GammaPosterior.HighestSought;

    public GammaPosterior Posterior() => Wall.Posterior();

    protected override IWallForecast OwnForecast() => new GammaForecast(Origin, Posterior(), HighestSought);

    private sealed class GammaForecast(DateOnly origin, GammaPosterior posterior, double highestSought) : IWallForecast
    {
        public DateOnly Since { get; } = Years.After(origin, posterior.LastReadingYears);

        public string? Caution =>
            posterior.ErrorFactor > 1
                ? $"The readings contradict each other so far that their errors were multiplied by {posterior.ErrorFactor}. Review them."
                : null;

        public Spread Wall(double years) => posterior.Wall(posterior.LastReadingYears + years, highestSought);

        public Spread Rate(double years) => posterior.Rate();

        public Func<double, double> FailureProbability(MinimumWall minimum)
        {
            var margin = posterior.Margin(minimum);
            return years => margin.ProbabilityAt(posterior.LastReadingYears + years);
        }
    }
}
