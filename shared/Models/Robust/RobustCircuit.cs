using RbiPlatform.Models.Robust.Learning;

namespace RbiPlatform.Models.Robust;

/// <summary>
/// The robust model of a circuit. It first learns what the walls share, and then follows each place on its own.
/// </summary>
internal sealed class RobustCircuit
{
    private readonly IReadOnlyList<PlaceRecord> places;
    private readonly CircuitCourse course;

    /// <summary>The less likely of the steady course and the one that speeds up, while the surveys leave both open.</summary>
    private readonly WeighedCourse? rival;

    /// <summary>Set while only the walls' latest surveys show that the circuit speeds up.</summary>
    private readonly CircuitCourse? steadyUntilLately;

    public RobustCircuit(IReadOnlyList<PlaceRecord> places, RobustParameters given, Memo? memo = null)
    {
        this.places = places;
        var steady = CircuitCourse.Of(places, given, speedsUp: false, memo);
        var faster = SpeedUpSearch.Find(steady, places, given, memo);
        SpeedUpChance = faster?.Chance ?? 0;
        DoublingYears = faster?.Course.Learning.Likeliest.SpeedUp?.DoublingYears;
        if (!SpeedsUp)
        {
            (course, rival) = (steady, faster);
            return;
        }

        course = faster!.Course;
        rival = SpeedUpChance < 1 ? new WeighedCourse(steady, 1 - SpeedUpChance) : null;
        steadyUntilLately = SpedUpBefore(given, memo?.Part("before the latest surveys")) ? null : steady;
    }

    public SharedLearning Learning => course.Learning;

    public SharedEffects Effects => course.Effects;

    /// <summary>The probability that the circuit's rates keep doubling. A small one counts as none.</summary>
    public double SpeedUpChance { get; }

    /// <summary>The years in which they would double. Null where that chance is none.</summary>
    public double? DoublingYears { get; }

    /// <summary>Whether that is the likelier course, which <see cref="Learning"/> and <see cref="Effects"/> describe.</summary>
    public bool SpeedsUp => SpeedUpChance > 0.5;

    public PlaceBasis BasisOf(int place) =>
        new(
            Learning.For(place),
            new Listed<WallRecord>(
                Effects.Offsets.Count == 0 ? places[place].Walls : [.. places[place].Walls.Select(AsBelieved)]
            ),
            new Listed<CircuitChange>(Effects.Changes)
        )
        {
            Rival = rival is var (other, chance)
                ? new RivalBasis(chance, other.Learning.For(place), new Listed<CircuitChange>(other.Effects.Changes))
                : null,
            SteadyPrior = steadyUntilLately?.Learning.For(place),
        };

    public (RatePriorMixture Prior, RobustPosterior[] Walls) Follow(int place) => Follow(BasisOf(place));

    /// <summary>The prior rate of a place, and the posterior of each of its walls.</summary>
    public static (RatePriorMixture Prior, RobustPosterior[] Walls) Follow(PlaceBasis basis)
    {
        var (prior, walls) = FollowOneCourse(basis);
        if (basis.Rival is { } rival && walls is [.., var present])
        {
            var other = FollowOneCourse(basis with { Prior = rival.Prior, Changes = rival.Changes }).Walls[^1].Belief;
            walls[^1] = present with { Belief = present.Belief with { Rival = new RivalBelief(rival.Chance, other) } };
        }

        return (prior, walls);
    }

    private static (RatePriorMixture Prior, RobustPosterior[] Walls) FollowOneCourse(PlaceBasis basis)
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

    /// <summary>
    /// A wall's latest survey is never corrected upward, whatever later rounds have said about its round. Nor is the
    /// latest round, because no later one can outvote it yet.
    /// </summary>
    private WallRecord AsBelieved(WallRecord wall)
    {
        var latestDay = wall.Surveys is [.., var latest] ? latest.Day : int.MaxValue;
        return Effects.Corrected(wall, Math.Min(latestDay, course.LatestRoundDay));
    }

    private bool SpedUpBefore(RobustParameters given, Memo? memo)
    {
        static PlaceRecord WithoutLatest(PlaceRecord place) =>
            place.Walls is [.., { Surveys: [_, _, ..] } wall]
                ? place with
                {
                    Walls = [.. place.Walls.SkipLast(1), wall with { Surveys = wall.Surveys[..^1] }],
                }
                : place;

        var earlier = Memo.Map(memo, "places", places, WithoutLatest);
        var steady = CircuitCourse.Of(earlier, given, speedsUp: false, memo);
        return SpeedUpSearch.Find(steady, earlier, given, memo)?.Chance > 0.5;
    }
}

/// <summary>All that the posterior of one place depends on.</summary>
internal readonly record struct PlaceBasis(
    LeaveOneOutPrior Prior,
    Listed<WallRecord> Walls,
    Listed<CircuitChange> Changes
)
{
    /// <summary>The prior without the circuit's speed-up, while only the latest surveys show that.</summary>
    public LeaveOneOutPrior? SteadyPrior { get; init; }

    public RivalBasis? Rival { get; init; }
}

/// <summary>What a place takes from the less likely course of its circuit.</summary>
internal sealed record RivalBasis(double Chance, LeaveOneOutPrior Prior, Listed<CircuitChange> Changes);
