namespace RbiPlatform.Intake.Listings;

/// <summary>
/// Finds the joints of earlier features in a new run. It seeks the cheapest path along the line, on which the lengths of
/// the joints agree and the odometers part only slowly. Costs are negative log likelihood ratios, roughly.
/// </summary>
internal sealed class WeldAlignment
{
    /// <summary>Between two welds, two odometers part by about this share of the way.</summary>
    private const double OdometerDrift = 0.005;

    private const double WeldErrorM = 0.3;
    private const double LengthErrorM = 0.06;

    /// <summary>Two runs may start this far apart, and a relaid stretch may add as much.</summary>
    private const double LargestJumpM = 150;

    private const double JumpCost = 7;
    private const double StartCost = 3;
    private const double NotFoundCost = 2.5;
    private const double SameNameCost = -1;
    private const double SameLengthCost = -1.5;
    private const double OtherLengthCost = 2;
    private const int PathsKept = 16;

    private readonly List<(Joint Earlier, Joint Now)> pairs = [];
    private readonly HashSet<Joint> doubtful = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Joint, Joint> earlierOf = new(ReferenceEqualityComparer.Instance);

    /// <param name="earlier">In the order of their welds.</param>
    public WeldAlignment(IReadOnlyList<Joint> earlier, JointTally run)
    {
        List<Path> paths = [new Path(null, null, null, 0)];
        foreach (var joint in earlier)
        {
            paths =
            [
                .. paths
                    .SelectMany(path => Extended(path, joint, run))
                    .OrderBy(path => path.Cost)
                    .DistinctBy(path => path.Now?.WeldM)
                    .Take(PathsKept),
            ];
        }

        for (var path = paths[0]; path is { Earlier: not null, Now: not null }; path = path.Before!)
        {
            pairs.Add((path.Earlier, path.Now));
            earlierOf[path.Now] = path.Earlier;
            if (path.IsDoubtful)
            {
                doubtful.Add(path.Now);
            }
        }

        pairs.Reverse();
    }

    /// <summary>Null if no earlier feature lies in that joint of the new run.</summary>
    public Joint? EarlierOf(Joint now) => earlierOf.GetValueOrDefault(now);

    /// <summary>True where the odometers jump, and neither the lengths nor the numbers bear the pairing out.</summary>
    public bool IsDoubtful(Joint now) => doubtful.Contains(now);

    /// <summary>Where the earlier runs would have put a weld of the new one.</summary>
    public double AsEarlier(double weldM)
    {
        if (pairs.Count == 0)
        {
            return weldM;
        }

        var after = pairs.FindIndex(pair => pair.Now.WeldM >= weldM);
        var (from, to) = after switch
        {
            < 0 => (pairs[^1], pairs[^1]),
            0 => (pairs[0], pairs[0]),
            _ => (pairs[after - 1], pairs[after]),
        };
        var stretch =
            to.Now.WeldM > from.Now.WeldM
                ? (to.Earlier.WeldM - from.Earlier.WeldM) / (to.Now.WeldM - from.Now.WeldM)
                : 1;
        return from.Earlier.WeldM + stretch * (weldM - from.Now.WeldM);
    }

    private static IEnumerable<Path> Extended(Path path, Joint joint, JointTally run)
    {
        yield return path with
        {
            Cost = path.Cost + NotFoundCost,
        };
        var wayM = joint.WeldM - (path.Earlier?.WeldM ?? 0);
        var expectedM = (path.Now?.WeldM ?? 0) + wayM;
        var errorM = WeldErrorM + OdometerDrift * Math.Abs(wayM);
        var reachM = LargestJumpM + 3 * errorM;
        foreach (
            var now in run.Between(expectedM - reachM, expectedM + reachM).Where(now => !(now.WeldM <= path.Now?.WeldM))
        )
        {
            var missM = Math.Abs(now.WeldM - expectedM);

            // Of two jumps, the shorter is the likelier.
            var jump = (path.Now is null ? StartCost : JumpCost) + missM / reachM;
            var moved = Math.Min(jump, 0.5 * Math.Pow(missM / errorM, 2));
            var likeness = Likeness(joint, now);
            yield return new Path(path, joint, now, path.Cost + moved + likeness)
            {
                IsDoubtful = likeness > 0 || (likeness == 0 && moved == jump),
            };
        }
    }

    private static double Likeness(Joint earlier, Joint now)
    {
        var cost = earlier.Name is not null && earlier.Name == now.Name ? SameNameCost : 0;
        for (var i = 0; i < Math.Min(earlier.Lengths.Metres.Count, now.Lengths.Metres.Count); i++)
        {
            if (earlier.Lengths.Metres[i] is { } one && now.Lengths.Metres[i] is { } other)
            {
                var errors = (one - other) / (LengthErrorM + OdometerDrift * one);
                cost += Math.Min(OtherLengthCost, SameLengthCost + 0.5 * errors * errors);
            }
        }

        return cost;
    }

    /// <summary>The latest pairing on a path, and those before it.</summary>
    private sealed record Path(Path? Before, Joint? Earlier, Joint? Now, double Cost)
    {
        public bool IsDoubtful { get; init; }
    }
}
