using MathNet.Numerics.Statistics;
using RbiPlatform.Models.Robust.Learning;

namespace RbiPlatform.Models.Robust;

/// <summary>
/// The robust model of a circuit. It first learns what the walls share, and then follows each place on its own.
/// </summary>
internal sealed class RobustCircuit
{
    /// <summary>
    /// In mm a year. A change of rate is stated as a multiple of the usual one, which must not be zero.
    /// </summary>
    private const double LeastUsualRate = 0.01;

    private readonly IReadOnlyList<PlaceRecord> places;

    public RobustCircuit(IReadOnlyList<PlaceRecord> places, RobustParameters given, Memo? memo = null)
    {
        this.places = places;
        var stated = StatedChange(given);
        Learning = new SharedLearning(places, given, stated, memo);

        var residuals = RoundResiduals.Of([.. places.SelectMany(place => place.Walls)], Learning.Mean, memo);
        Effects = SharedEffects.Of(residuals, UsualRate(), given);
        if (Effects.LikelyChange is not null || Effects.Offsets.Any(offset => offset.Chance > 0.5))
        {
            // Left in, a shared effect would pass for a large reading error.
            var corrected = places.Select(place =>
                place with
                {
                    Walls = [.. place.Walls.Select(wall => Effects.Corrected(wall, int.MaxValue))],
                }
            );
            Learning = new SharedLearning(
                [.. corrected],
                given,
                stated ?? Effects.LikelyChange,
                memo?.Part("corrected")
            );
        }

        if (stated is { } change)
        {
            Effects = Effects with { Changes = [change] };
        }

        LatestRoundDay = residuals.Rounds is [.., var latest] ? latest.FirstDay : int.MaxValue;
    }

    public SharedLearning Learning { get; }

    public SharedEffects Effects { get; }

    /// <summary>
    /// A round from this day on that reads thin is believed, because no later round can outvote it yet.
    /// </summary>
    public int LatestRoundDay { get; }

    public PlaceBasis BasisOf(int place) =>
        new(
            Learning.For(place),
            new Listed<WallRecord>(
                Effects.Offsets.Count == 0 ? places[place].Walls : [.. places[place].Walls.Select(AsBelieved)]
            ),
            new Listed<CircuitChange>(Effects.Changes)
        );

    public (RatePriorMixture Prior, RobustPosterior[] Walls) Follow(int place) => Follow(BasisOf(place));

    /// <summary>The prior rate of a place, and the posterior of each of its walls.</summary>
    public static (RatePriorMixture Prior, RobustPosterior[] Walls) Follow(PlaceBasis basis)
    {
        var prior = basis.Prior;
        WallRecord[] walls = [.. basis.Walls.Items];
        var runs = new List<(double LogWeight, WallTrace[] Traces)>();
        foreach (var (weight, hyperparameters) in prior.Hyperparameters)
        {
            var filter = new WallFilter(weight, hyperparameters, prior.Rates, basis.Changes.Items);
            var traces = Array.ConvertAll(walls, filter.Follow);
            runs.Add((filter.LogWeight, traces));
        }

        var best = runs.Max(run => run.LogWeight);
        var weights = runs.ConvertAll(run => Math.Exp(run.LogWeight - best));
        var total = weights.Sum();
        RobustPosterior PosteriorOf(WallRecord wall, int index) =>
            RobustPosterior.Of(wall, [.. runs.Select((run, i) => (weights[i] / total, run.Traces[index]))]);
        return (prior.Rates, [.. walls.Select(PosteriorOf)]);
    }

    private static CircuitChange? StatedChange(RobustParameters given) =>
        given is { ChangeDay: { } day, ChangeFactor: { } factor and not 1 }
            ? new CircuitChange(day, 1, factor, 0)
            : null;

    /// <summary>
    /// A wall's latest survey is never corrected upward, whatever later rounds have said about its round.
    /// </summary>
    private WallRecord AsBelieved(WallRecord wall)
    {
        var latestDay = wall.Surveys is [.., var latest] ? latest.Day : int.MaxValue;
        return Effects.Corrected(wall, Math.Min(latestDay, LatestRoundDay));
    }

    private double UsualRate()
    {
        var estimates = places.Select(place => place.RateEstimate).OfType<double>().ToList();
        var estimate = estimates.Count == places.Count && places.Count > 0 ? estimates.Median() : (double?)null;
        return Math.Max(LeastUsualRate, Learning.Rates(estimate, without: null).Median);
    }
}

/// <summary>All that the posterior of one place depends on.</summary>
internal readonly record struct PlaceBasis(
    LeaveOneOutPrior Prior,
    Listed<WallRecord> Walls,
    Listed<CircuitChange> Changes
);
