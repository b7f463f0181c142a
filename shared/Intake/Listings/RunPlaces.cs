namespace RbiPlatform.Intake.Listings;

/// <summary>Puts a run's places beside those of the line's earlier features, joint by joint.</summary>
internal sealed class RunPlaces
{
    /// <summary>Two runs give the place around the pipe to within this many hours.</summary>
    public const double SameClock = 1;

    private readonly JointTally tally;
    private readonly WeldAlignment alignment;
    private readonly Dictionary<double, Joint> jointsByWeld = [];

    public RunPlaces(IEnumerable<FeaturePlace> earlier, JointTally tally)
    {
        this.tally = tally;
        var joints = new List<Joint>();
        foreach (var place in earlier.Where(place => place.WeldM is not null).OrderBy(place => place.WeldM))
        {
            if (joints is [] || place.WeldM - joints[^1].WeldM >= JointTally.SameWeldM)
            {
                joints.Add(new Joint(place.Joint, place.WeldM!.Value, place.Lengths));
            }

            jointsByWeld[place.WeldM!.Value] = joints[^1];
        }

        alignment = new WeldAlignment(joints, tally);
    }

    /// <summary>A place of the new run, with its joint's lengths, and its weld where the earlier runs have it.</summary>
    public FeaturePlace Aligned(FeaturePlace place) =>
        tally.At(place.WeldM) is { } joint
            ? place with
            {
                WeldM = alignment.EarlierOf(joint)?.WeldM ?? alignment.AsEarlier(joint.WeldM),
                Lengths = joint.Lengths,
            }
            : place;

    /// <summary>Whether nothing bears out that the place lies in the earlier joint that it was given.</summary>
    public bool IsJointDoubtful(FeaturePlace place) =>
        tally.At(place.WeldM) is { } joint && alignment.IsDoubtful(joint);

    /// <summary>
    /// How far along the pipe a place lies from an earlier one. Infinite on another joint, hour or side of the wall, and
    /// null if it cannot be told.
    /// </summary>
    /// <param name="aligned">As <see cref="Aligned"/> gives it.</param>
    public double? GapM(FeaturePlace aligned, FeaturePlace earlier)
    {
        if (
            Math.Abs(aligned.HoursFrom(earlier)) > SameClock
            || (aligned.Side is not null && earlier.Side is not null && aligned.Side != earlier.Side)
        )
        {
            return double.PositiveInfinity;
        }

        bool? isSameJoint = (aligned, earlier) switch
        {
            ({ WeldM: { } weld }, { WeldM: { } earlierWeld }) => Math.Abs(
                weld - (jointsByWeld.GetValueOrDefault(earlierWeld)?.WeldM ?? earlierWeld)
            ) < JointTally.SameWeldM,
            ({ Joint: { } name }, { Joint: { } earlierName }) => name == earlierName,
            _ => null,
        };
        var gap = isSameJoint switch
        {
            false => double.PositiveInfinity,
            true => aligned.AlongJointM - earlier.AlongJointM ?? aligned.DistanceM - earlier.DistanceM,
            null => aligned.DistanceM - earlier.DistanceM,
        };
        return gap is { } metres ? Math.Abs(metres) : null;
    }
}
