namespace RbiPlatform.Intake.Listings;

/// <summary>One run's joints, in the order of their welds.</summary>
internal sealed class JointTally
{
    /// <summary>Rows of one joint give its weld to within their rounding.</summary>
    public const double SameWeldM = 0.2;

    private readonly List<double> welds;

    /// <param name="sightings">What any row says of its joint.</param>
    public JointTally(IEnumerable<JointSighting> sightings)
    {
        var joints = new List<JointSighting>();
        foreach (var seen in sightings.OrderBy(seen => seen.WeldM))
        {
            if (joints is [.., var last] && seen.WeldM - last.WeldM < SameWeldM)
            {
                joints[^1] = new JointSighting(
                    last.Name ?? seen.Name,
                    last.WeldM,
                    last.LengthM ?? seen.LengthM,
                    last.IsWeld || seen.IsWeld
                );
            }
            else
            {
                joints.Add(seen);
            }
        }

        // A listing that gives the welds as rows gives them all. Otherwise it knows only the joints that have features.
        double? LengthOf(int index) =>
            joints[index].LengthM
            ?? (
                joints[index].IsWeld && joints.ElementAtOrDefault(index + 1) is { IsWeld: true } next
                    ? next.WeldM - joints[index].WeldM
                    : null
            );
        double? Beside(int index, int steps) =>
            steps == 0 || (joints[index].IsWeld && joints.ElementAtOrDefault(index + steps) is { IsWeld: true })
                ? LengthOf(index + steps)
                : null;

        var around = Enumerable.Range(-JointLengths.Neighbours, 2 * JointLengths.Neighbours + 1).ToList();
        Joints =
        [
            .. joints.Select(
                (joint, index) =>
                    new Joint(
                        joint.Name,
                        joint.WeldM,
                        new JointLengths(around.ConvertAll(steps => Beside(index, steps)))
                    )
            ),
        ];
        welds = joints.ConvertAll(joint => joint.WeldM);
    }

    public IReadOnlyList<Joint> Joints { get; }

    /// <summary>The joints whose welds lie in a stretch.</summary>
    public IEnumerable<Joint> Between(double fromM, double toM)
    {
        var first = welds.BinarySearch(fromM);
        for (var index = first < 0 ? ~first : first; index < welds.Count && welds[index] <= toM; index++)
        {
            yield return Joints[index];
        }
    }

    public Joint? At(double? weldM) =>
        weldM is { } metres
            ? Between(metres - SameWeldM, metres + SameWeldM).MinBy(joint => Math.Abs(joint.WeldM - metres))
            : null;
}

/// <param name="IsWeld">The row is the girth weld itself.</param>
internal sealed record JointSighting(string? Name, double WeldM, double? LengthM, bool IsWeld);
