using RbiPlatform.Contracts.Handovers;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Assessment.Equipment;

/// <summary>The chance that one of a piece's walls leaks within a year, given that none has yet.</summary>
internal sealed class Thinning
{
    public const string Id = "thinning";
    public const string Title = "Thinning";

    /// <summary>Of the generic frequency. No record makes a leak impossible.</summary>
    private const double LeastShare = 0.1;

    /// <summary>Walls of one circuit on one piece share their pressure, their steel, their process and their surveys.</summary>
    private const double CorrelationInCircuit = 0.9;

    /// <summary>Stands for a chance of 0 on a logarithmic scale.</summary>
    private const double Tiny = 1e-300;

    private readonly IReadOnlyList<EquipmentWall> walls;
    private readonly double genericFrequency;
    private readonly Lazy<List<Curve>> circuits;

    public Thinning(IReadOnlyList<EquipmentWall> walls, double genericFrequency)
    {
        this.walls = walls;
        this.genericFrequency = genericFrequency;
        circuits = new(() =>
            [
                .. walls
                    .Where(wall => wall.Leak is not null)
                    .GroupBy(wall => (wall.Circuit, wall.AsOf, wall.Horizon))
                    .Select(Together),
            ]
        );
    }

    /// <summary>Its kind of equipment has no walls, and it has none.</summary>
    public bool IsAbsent { get; init; }

    /// <summary>It has no wall, or one that cannot be forecast.</summary>
    public bool IsUnknown => (walls.Count == 0 && !IsAbsent) || walls.Any(wall => wall.Leak is null);

    public bool LacksDesignData => walls.Any(wall => wall.Leak is { IsByBurst: false });

    public double Floor => IsAbsent ? 0 : LeastShare * genericFrequency;

    private EquipmentWall? Holed => walls.FirstOrDefault(wall => wall.Flags.Contains(ComponentFlags.PossibleHole));

    public double LeaksOn(DateOnly day) =>
        Holed is null ? Math.Max(Floor, AnyOf.Independent(circuits.Value.Select(circuit => circuit.On(day)))) : 1;

    public IEnumerable<string> Notes()
    {
        var known = walls.Where(wall => wall.Leak is not null).ToList();
        if (Holed is { } holed)
        {
            yield return $"{holed.Id} may be through, which counts as a leak.";
        }
        else if (known.MaxBy(wall => (float)wall.Leak!.Chances[^1]) is { } worst && worst.Leak!.Chances[^1] > Floor)
        {
            yield return $"Its likeliest wall to leak is {worst.Id}.";
        }
        else if (known.Count > 0)
        {
            yield return "No wall is near to leaking, so a tenth of the generic frequency is taken.";
        }

        if (walls.Count == 0)
        {
            yield return "It has no walls, so its thinning is unknown. The figure is only the least that any equipment has.";
        }
        else if (known.Count < walls.Count)
        {
            yield return $"The figure leaves out {Format.Count(walls.Count - known.Count, "wall")} without a forecast or a minimum.";
        }

        if (known.Count(wall => !wall.Leak!.IsByBurst) is > 0 and var byMinimum)
        {
            yield return $"For {Format.Count(byMinimum, "wall")}, the minimum stands in for the burst wall, which leans high. Give the design pressure, the diameter and both strengths.";
        }
    }

    /// <summary>Walls with the very same forecast count once, since nothing tells them apart.</summary>
    private Curve Together(IEnumerable<EquipmentWall> circuit)
    {
        var distinct = circuit
            .DistinctBy(wall => ((float)wall.Leak!.Chances[0], (float)wall.Leak.Chances[^1]))
            .ToList();
        var first = distinct[0];

        double Any(int step)
        {
            double[] chances = [.. distinct.Select(wall => wall.Leak!.Chances[step])];
            return chances.Sum() < Floor / walls.Count
                ? chances.Sum()
                : AnyOf.Correlated(chances, CorrelationInCircuit);
        }

        return new Curve(
            first.AsOf,
            first.Horizon!.Value,
            [.. Enumerable.Range(0, first.Leak!.Chances.Count).Select(Any)]
        );
    }

    /// <summary>Chances on evenly spaced days. Between and beyond them, their logarithm is taken to be straight.</summary>
    private sealed record Curve(DateOnly From, DateOnly To, double[] Chances)
    {
        public double On(DateOnly day)
        {
            if (day <= From || To == From)
            {
                return Chances[0];
            }

            var steps = (Chances.Length - 1) * Years.Between(From, day) / Years.Between(From, To);
            var before = Math.Min((int)steps, Chances.Length - 2);
            var log = double.Lerp(
                Math.Log(Math.Max(Tiny, Chances[before])),
                Math.Log(Math.Max(Tiny, Chances[before + 1])),
                steps - before
            );
            return Math.Min(1, Math.Exp(log));
        }
    }
}
