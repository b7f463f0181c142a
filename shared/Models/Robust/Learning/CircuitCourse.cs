using MathNet.Numerics.Statistics;

namespace RbiPlatform.Models.Robust.Learning;

/// <summary>One account of all that a circuit's walls share: its parameters, its offset rounds and its changes.</summary>
/// <param name="Uncorrected">The learning from the surveys as they were read, before any effect was taken off.</param>
/// <param name="LatestRoundDay">The first day of the latest round, or the greatest number if there is none.</param>
internal sealed record CircuitCourse(
    SharedLearning Learning,
    SharedLearning Uncorrected,
    SharedEffects Effects,
    int LatestRoundDay
)
{
    /// <summary>
    /// In mm a year. A change of rate is stated as a multiple of the usual one, which must not be zero.
    /// </summary>
    private const double LeastUsualRate = 0.01;

    /// <param name="speedsUp">Whether the rates are taken to keep doubling.</param>
    public static CircuitCourse Of(IReadOnlyList<PlaceRecord> places, RobustParameters given, bool speedsUp, Memo? memo)
    {
        var stated = StatedChange(given);
        var uncorrected = new SharedLearning(places, given, stated, speedsUp, memo);
        var learning = uncorrected;

        var residuals = RoundResiduals.Of([.. places.SelectMany(place => place.Walls)], learning.Mean, memo);
        var effects = SharedEffects.Of(residuals, UsualRate(places, learning), given);
        if (effects.LikelyChange is not null || effects.Offsets.Any(offset => offset.Chance > 0.5))
        {
            // Left in, a shared effect would pass for a large reading error.
            var corrected = places.Select(place =>
                place with
                {
                    Walls = [.. place.Walls.Select(wall => effects.Corrected(wall, int.MaxValue))],
                }
            );
            learning = new SharedLearning(
                [.. corrected],
                given,
                stated ?? effects.LikelyChange,
                speedsUp,
                memo?.Part("corrected")
            );
        }

        return new CircuitCourse(
            learning,
            uncorrected,
            stated is { } change ? effects with { Changes = [change] } : effects,
            residuals.Rounds is [.., var latest] ? latest.FirstDay : int.MaxValue
        );
    }

    public static CircuitChange? StatedChange(RobustParameters given) =>
        given is { ChangeDay: { } day, ChangeFactor: { } factor and not 1 }
            ? new CircuitChange(day, 1, factor, 0)
            : null;

    private static double UsualRate(IReadOnlyList<PlaceRecord> places, SharedLearning learning)
    {
        var estimates = places.Select(place => place.RateEstimate).OfType<double>().ToList();
        var estimate = estimates.Count == places.Count && places.Count > 0 ? estimates.Median() : (double?)null;
        return Math.Max(LeastUsualRate, learning.Rates(estimate, without: null).Median);
    }
}
