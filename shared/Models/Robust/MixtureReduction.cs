using System.Runtime.InteropServices;

namespace RbiPlatform.Models.Robust;

/// <summary>
/// Keeps the number of hypotheses bounded. The light ones are merged into their nearest, so no weight is lost.
/// This is Gaussian mixture reduction by moment matching.
/// </summary>
internal static class MixtureReduction
{
    /// <summary>A hypothesis with a smaller share of the weight is dropped.</summary>
    private const double Negligible = 1e-7;

    private const int MostOnStack = 512;

    /// <summary>Heaviest first, with weights that add up to 1.</summary>
    /// <param name="most">How many to keep.</param>
    /// <param name="alike">Hypotheses with one regime path are merged if their distance is below this.</param>
    public static List<Hypothesis> Reduce(List<Hypothesis> candidates, int most, double alike)
    {
        var all = CollectionsMarshal.AsSpan(candidates);
        var total = TotalWeight(all);
        Span<long> order = all.Length <= MostOnStack ? stackalloc long[all.Length] : new long[all.Length];
        var count = 0;
        for (var i = 0; i < all.Length; i++)
        {
            // Single precision, so that rounding on another processor does not reorder equals.
            var share = (float)(all[i].Weight / total);
            if (share > Negligible)
            {
                order[count++] = ((long)-BitConverter.SingleToInt32Bits(share) << 32) + i;
            }
        }

        order[..count].Sort();
        var kept = new List<Hypothesis>(most);
        foreach (var key in order[..count])
        {
            ref readonly var candidate = ref all[(int)key];
            Place(candidate with { Weight = candidate.Weight / total }, kept, most, alike);
        }

        return kept;
    }

    public static double TotalWeight(ReadOnlySpan<Hypothesis> hypotheses)
    {
        var total = 0.0;
        foreach (ref readonly var hypothesis in hypotheses)
        {
            total += hypothesis.Weight;
        }

        return total;
    }

    private static void Place(in Hypothesis candidate, List<Hypothesis> kept, int most, double alike)
    {
        var others = CollectionsMarshal.AsSpan(kept);
        var nearest = kept.Count == most ? Nearest(candidate.State, others) : NearestAlike(candidate, others, alike);
        if (nearest < 0)
        {
            kept.Add(candidate);
        }
        else
        {
            others[nearest] = others[nearest].Absorbing(candidate);
        }
    }

    private static int Nearest(WallAndRate state, ReadOnlySpan<Hypothesis> others)
    {
        var nearest = -1;
        var least = double.PositiveInfinity;
        for (var i = 0; i < others.Length; i++)
        {
            var distance = others[i].State.DistanceTo(state);
            if (distance < least)
            {
                least = distance;
                nearest = i;
            }
        }

        return nearest;
    }

    /// <summary>Among those with the candidate's regime path. -1 if none is near enough.</summary>
    private static int NearestAlike(in Hypothesis candidate, ReadOnlySpan<Hypothesis> others, double alike)
    {
        var nearest = -1;
        var least = alike;
        for (var i = 0; i < others.Length; i++)
        {
            if (others[i].RegimePath != candidate.RegimePath || others[i].IsUnproven != candidate.IsUnproven)
            {
                continue;
            }

            var distance = others[i].State.DistanceTo(candidate.State);
            if (distance < least)
            {
                least = distance;
                nearest = i;
            }
        }

        return nearest;
    }
}
