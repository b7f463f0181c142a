using MathNet.Numerics.Distributions;
using RbiPlatform.Models.Correlated;
using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Assessment.Updating.DlmModel;

/// <summary>One location's share of a correlated posterior: a normal wall and rate, and how they carry forward.</summary>
internal sealed record DlmBelief(WallTrack Track) : WallBelief
{
    /// <summary>
    /// Whether the failure probability is kept from falling as time passes. The paper's model lets it fall.
    /// </summary>
    public bool NeverFalls { get; init; }

    protected override IWallForecast OwnForecast() => new DlmForecast(Track, NeverFalls);

    private sealed class DlmForecast(WallTrack track, bool neverFalls) : IWallForecast
    {
        public DateOnly Since { get; } = DlmEvidence.Date(track.States[0].Time);

        public Spread Wall(double years) => Spread.Normal(At(years).WallMm, Math.Sqrt(At(years).WallVariance));

        public Spread Rate(double years) => Spread.Normal(At(years).RateMmPerYear, Math.Sqrt(At(years).RateVariance));

        public Func<double, double> FailureProbability(MinimumWall minimum) =>
            neverFalls ? new RisingProbability(Below(minimum)).At : Below(minimum);

        public Func<double, double> WallBelow(double years) => mm => Below(MinimumWall.Exactly(mm))(years);

        private Func<double, double> Below(MinimumWall minimum)
        {
            var nodes = minimum.Nodes();
            return years =>
            {
                var state = At(years);

                // Each node of an uncertain minimum stands for a slice of its range, and is smoothed over it.
                double ProbabilityBelow(double mm, double widthMm)
                {
                    var sd = Math.Sqrt(state.WallVariance + (widthMm * widthMm / 12));
                    return Normal.CDF(state.WallMm, sd, mm);
                }

                return Math.Min(1, nodes.Sum(node => node.Weight * ProbabilityBelow(node.Mm, node.WidthMm)));
            };
        }

        private WallState At(double years) => track.At(track.States[0].Time + years);
    }
}
