namespace RbiPlatform.Models.Design.Campaigns;

/// <summary>Chooses what to read in which shutdown: first the duties, in the order given, then whatever repays its cost best.</summary>
/// <param name="shutdownCost">Paid once for each shutdown in which anything is read.</param>
internal sealed class CampaignSearch(
    IReadOnlyList<CampaignCircuit> circuits,
    IReadOnlyList<Duty> duties,
    int shutdowns,
    double shutdownCost,
    CancellationToken cancel = default
)
{
    /// <param name="progress">Told the share of the work that is done.</param>
    public CampaignPlan Within(double budget, Action<double>? progress = null)
    {
        var open = Enumerable.Range(0, shutdowns).ToHashSet();
        var runs = shutdownCost > 0 ? shutdowns + 1.0 : 1;
        var best = Plan(budget, open, share => progress?.Invoke(share / runs));

        // One reading seldom repays the opening of a shutdown, so readings are chosen as if it were free, and each shutdown must then earn its place.
        for (var shutdown = 0; shutdown < shutdowns && shutdownCost > 0; shutdown++)
        {
            open.Remove(shutdown);
            var without = best.Picks.Any(pick => pick.Shutdown == shutdown)
                ? Plan(budget, open, share => progress?.Invoke((shutdown + 1 + share) / runs))
                : best;
            if (
                without.Unmet < best.Unmet
                || (
                    without.Unmet == best.Unmet
                    && !Ties.Beats(best.Cost + best.LossAfter, without.Cost + without.LossAfter)
                )
            )
            {
                best = without;
            }
            else
            {
                open.Add(shutdown);
            }
        }

        return best;
    }

    /// <summary>A budget that discharges every duty that can be discharged.</summary>
    public double CostOfDuties()
    {
        var draft = new Draft(circuits, shutdowns, shutdownCost, double.PositiveInfinity);
        MeetDuties(draft, [.. Enumerable.Range(0, shutdowns)]);
        return draft.Cost;
    }

    /// <param name="open">The shutdowns to use. A duty that has none of them may use another.</param>
    private CampaignPlan Plan(double budget, HashSet<int> open, Action<double> progress)
    {
        var draft = new Draft(circuits, shutdowns, shutdownCost, budget);
        var before = draft.Loss;
        MeetDuties(draft, open);
        SpendByValue(draft, open, progress);
        return new CampaignPlan(
            draft.Picks,
            [.. duties.Select(duty => Outcome(draft, duty))],
            draft.Cost,
            before,
            draft.Loss
        )
        {
            WallLosses = [.. draft.Prospects.SelectMany(prospect => prospect.WallLosses)],
        };
    }

    private void MeetDuties(Draft draft, HashSet<int> open)
    {
        foreach (var (index, duty) in duties.Index())
        {
            cancel.ThrowIfCancellationRequested();
            if (Outcome(draft, duty) == Discharge.NoMoney)
            {
                float NetValue(int shutdown) =>
                    (float)(draft.Prospects[duty.Circuit].Value(duty.Wall, shutdown).Total - draft.Opening(shutdown));
                var choices = Enumerable
                    .Range(duty.Earliest, duty.Latest - duty.Earliest + 1)
                    .Reverse()
                    .Where(shutdown => draft.Affords(duty.Circuit, duty.Wall, shutdown))
                    .OrderByDescending(open.Contains)
                    .ThenByDescending(NetValue)
                    .ToList();
                if (choices.Count > 0)
                {
                    draft.Add(duty.Circuit, duty.Wall, choices[0], index);
                }
            }
        }
    }

    /// <summary>A candidate is valued again only when it reaches the head of the queue after its circuit has changed.</summary>
    private void SpendByValue(Draft draft, HashSet<int> open, Action<double> progress)
    {
        // Ranks are rounded to single precision, so that rounding on another CPU does not reorder equals.
        var queue =
            new PriorityQueue<
                (int Circuit, int Wall, int Shutdown, int Readings),
                (float Rank, int Circuit, int Wall, int Shutdown)
            >();
        void Offer(int circuit, int wall, int shutdown)
        {
            cancel.ThrowIfCancellationRequested();
            var prospect = draft.Prospects[circuit];
            var cost = circuits[circuit].Walls[wall].InspectionCost;
            if (prospect.IsRead(wall, shutdown) || !draft.Affords(circuit, wall, shutdown))
            {
                return;
            }

            var value = prospect.Value(wall, shutdown).Total;
            if (value > cost + 1e-12)
            {
                queue.Enqueue(
                    (circuit, wall, shutdown, prospect.Readings),
                    ((float)(-value / Math.Max(cost, 1e-9)), circuit, wall, -shutdown)
                );
            }
        }

        for (var circuit = 0; circuit < circuits.Count; circuit++)
        {
            foreach (var (wall, _) in circuits[circuit].Walls.Index().Where(wall => wall.Item.Reachable))
            {
                open.Order().ToList().ForEach(shutdown => Offer(circuit, wall, shutdown));
            }
        }

        for (double offered = queue.Count; queue.TryDequeue(out var next, out _); )
        {
            if (next.Readings != draft.Prospects[next.Circuit].Readings)
            {
                Offer(next.Circuit, next.Wall, next.Shutdown);
            }
            else if (draft.Affords(next.Circuit, next.Wall, next.Shutdown))
            {
                draft.Add(next.Circuit, next.Wall, next.Shutdown, null);
                progress(Math.Max(1 - (queue.Count / offered), draft.ShareSpent));
            }
        }
    }

    private Discharge Outcome(Draft draft, Duty duty)
    {
        if (
            Enumerable
                .Range(duty.Earliest, duty.Latest - duty.Earliest + 1)
                .Any(shutdown => draft.Prospects[duty.Circuit].IsRead(duty.Wall, shutdown))
        )
        {
            return Discharge.Read;
        }

        if (draft.Prospects[duty.Circuit].Variance(duty.Wall, duty.Latest) <= duty.EnoughVariance)
        {
            return Discharge.ByNeighbours;
        }

        if (circuits[duty.Circuit].Walls[duty.Wall].Reachable)
        {
            return Discharge.NoMoney;
        }

        return Discharge.Unreachable;
    }

    private sealed class Draft(
        IReadOnlyList<CampaignCircuit> circuits,
        int shutdowns,
        double shutdownCost,
        double budget
    )
    {
        private readonly bool[] opened = new bool[shutdowns];

        public CircuitProspect[] Prospects { get; } =
        [.. circuits.Select(circuit => new CircuitProspect(circuit, shutdowns))];

        public List<Pick> Picks { get; } = [];

        public double Cost { get; private set; }

        public double Loss => Prospects.Sum(prospect => prospect.Loss);

        public double ShareSpent => budget > 0 ? Math.Min(1, Cost / budget) : 1;

        public double Opening(int shutdown) => opened[shutdown] ? 0 : shutdownCost;

        public bool Affords(int circuit, int wall, int shutdown) =>
            Cost + Price(circuit, wall, shutdown) <= budget * (1 + 1e-9);

        public void Add(int circuit, int wall, int shutdown, int? duty)
        {
            var (total, own) = Prospects[circuit].Value(wall, shutdown);
            Picks.Add(new Pick(circuit, wall, shutdown, total, own, duty));
            Cost += Price(circuit, wall, shutdown);
            opened[shutdown] = true;
            Prospects[circuit].Add(wall, shutdown);
        }

        private double Price(int circuit, int wall, int shutdown) =>
            circuits[circuit].Walls[wall].InspectionCost + Opening(shutdown);
    }
}
