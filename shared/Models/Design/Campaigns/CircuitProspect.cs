namespace RbiPlatform.Models.Design.Campaigns;

/// <summary>The expected loss of one circuit under the readings chosen for it so far.</summary>
/// <remarks>
/// Each wall is replaced or left once, in whichever shutdown is best for it, on all that has been read by then.
/// A later decision knows more, but risks a failure while it waits.
/// </remarks>
internal sealed class CircuitProspect
{
    private readonly CampaignCircuit circuit;

    /// <summary>For each shutdown, the readings up to and including it.</summary>
    private readonly GrowingDesign[] known;

    private readonly double[] wallLosses;
    private readonly HashSet<int> taken = [];

    public CircuitProspect(CampaignCircuit circuit, int shutdowns)
    {
        this.circuit = circuit;
        known = [.. Enumerable.Range(0, shutdowns).Select(_ => new GrowingDesign(circuit.Space))];
        wallLosses = [.. circuit.Walls.Select(wall => wall.Decision?.LossUninspected ?? 0)];
    }

    public int Readings => taken.Count;

    public IReadOnlyList<double> WallLosses => wallLosses;

    public double Loss => wallLosses.Sum();

    public bool IsRead(int wall, int shutdown) => taken.Contains(Candidate(wall, shutdown));

    public double Variance(int wall, int shutdown) => known[shutdown].Variance[wall];

    /// <summary>The fall in expected loss from one more reading, in all and at its own wall.</summary>
    public (double Total, double Own) Value(int wall, int shutdown)
    {
        var after = LossesWith(wall, shutdown);
        var total = 0.0;
        for (var i = 0; i < after.Length; i++)
        {
            total += wallLosses[i] - after[i];
        }

        return (total, wallLosses[wall] - after[wall]);
    }

    public void Add(int wall, int shutdown)
    {
        LossesWith(wall, shutdown).CopyTo(wallLosses, 0);
        taken.Add(Candidate(wall, shutdown));
        foreach (var design in known[shutdown..])
        {
            design.Add(Candidate(wall, shutdown));
        }
    }

    private int Candidate(int wall, int shutdown) => (shutdown * wallLosses.Length) + wall;

    private double[] LossesWith(int wall, int shutdown)
    {
        double[] losses = [.. wallLosses];
        for (var decided = shutdown; decided < known.Length; decided++)
        {
            var variance = known[decided].VarianceWith(Candidate(wall, shutdown));
            for (var i = 0; i < losses.Length; i++)
            {
                if (
                    circuit.Walls[i] is { Decision: { } decision, WaitingCost: var waiting }
                    && waiting[decided] < losses[i]
                )
                {
                    var loss = Math.Max(
                        0,
                        decision.LossUninspected - decision.QuickValue(variance[i] / circuit.Space.Variance[i])
                    );
                    losses[i] = Math.Min(losses[i], waiting[decided] + loss);
                }
            }
        }

        return losses;
    }
}
