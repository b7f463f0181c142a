using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Shutdowns;

namespace RbiPlatform.Assessment.Shutdowns;

/// <summary>Work that a shutdown could hold, with the access that it needs.</summary>
internal sealed record Candidate(DateOnly Shutdown, ScopeItem Item, IReadOnlyList<AccessCost> Access);

/// <summary>
/// Puts work in the order in which it is paid for: pins, findings, limits, and then the rest by the risk removed for
/// the money. Access is paid once in a shutdown, so work on one piece of equipment is weighed together.
/// </summary>
internal sealed class ScopeBudget
{
    private const int MostPoints = 40;

    /// <summary>Sums of costs are compared with this slack, relative to the budget.</summary>
    private const double Rounding = 1e-9;

    private readonly List<Candidate> order;

    /// <param name="candidates">None that is pinned out.</param>
    public ScopeBudget(IEnumerable<Candidate> candidates)
    {
        var isFirst = candidates.ToLookup(IsFirst);
        order =
        [
            .. isFirst[true]
                .OrderByDescending(one => one.Item.IsFixed)
                .ThenByDescending(one => one.Item.Ground == WorkGrounds.Finding)
                .ThenBy(one => one.Shutdown)
                .ThenByDescending(one => Worth([one], new Bill()))
                .ThenBy(one => one.Item.Due),
        ];
        var bill = new Bill();
        order.ForEach(bill.Add);
        CostOfLimits = bill.Total;

        var steps = isFirst[false].GroupBy(PieceOf).SelectMany(piece => Steps([.. piece], bill));
        order.AddRange([.. steps.OrderByDescending(step => step.Worth).SelectMany(step => step.Work)]);
    }

    /// <summary>Of all pins, findings and limits.</summary>
    public double CostOfLimits { get; }

    /// <summary>What is pinned in or done is paid whatever the budget. Work that the money does not reach is passed over, and what is left goes to the next.</summary>
    public List<Candidate> Within(double budget)
    {
        var (chosen, bill) = (new List<Candidate>(), new Bill());
        foreach (var one in order)
        {
            var price = bill.PriceOf([one]);
            if (one.Item.IsFixed || price == 0 || bill.Total + price <= budget * (1 + Rounding))
            {
                chosen.Add(one);
                bill.Add(one);
            }
        }

        return chosen;
    }

    /// <param name="leastRisk">What remains when all is done.</param>
    public List<BudgetPoint> Curve(double leastRisk)
    {
        var (bill, risk) = (new Bill(), order.Sum(one => one.Item.RiskRemoved));
        List<BudgetPoint> points = [new(0, leastRisk + risk)];
        foreach (var one in order)
        {
            bill.Add(one);
            risk -= one.Item.RiskRemoved;
            points.Add(new BudgetPoint(bill.Total, leastRisk + Math.Max(0, risk)));
        }

        var width = Math.Max(double.Epsilon, bill.Total / MostPoints);
        return
        [
            .. points
                .Skip(1)
                .GroupBy(point => Math.Ceiling(point.Cost / width))
                .Select(near => near.Last())
                .Prepend(points[0]),
        ];
    }

    private static bool IsFirst(Candidate one) => one.Item.IsMandatory || one.Item.IsFixed;

    /// <summary>Work that needs no access of its own stands alone.</summary>
    private static (DateOnly, Place?, WorkId?) PieceOf(Candidate one) =>
        one.Item.Needs.Count > 0 ? (one.Shutdown, one.Item.Place, null) : (one.Shutdown, null, one.Item.Id);

    /// <summary>Single precision, so that rounding on another processor changes no order.</summary>
    private static float Worth(IReadOnlyList<Candidate> work, Bill paid) =>
        (float)(work.Sum(one => one.Item.RiskRemoved) / Math.Max(Rounding, paid.PriceOf(work)));

    /// <summary>Takes the best of a piece's single items and sets of items, pays its access, and goes on with the rest.</summary>
    private static List<(List<Candidate> Work, float Worth)> Steps(List<Candidate> piece, Bill ofLimits)
    {
        var bill = ofLimits.Of(piece);
        var left = piece
            .OrderByDescending(one => (float)(one.Item.RiskRemoved / Math.Max(Rounding, one.Item.Cost ?? 0)))
            .ToList();
        var steps = new List<(List<Candidate> Work, float Worth)>();
        while (left.Count > 0)
        {
            var sets = left.Select(one => new List<Candidate> { one })
                .Concat(Enumerable.Range(2, left.Count - 1).Select(count => left[..count]));
            var best = sets.MaxBy(set => Worth(set, bill))!;

            // No step may be bought before the one that pays for its access.
            steps.Add((best, Math.Min(Worth(best, bill), steps is [.., var last] ? last.Worth : float.MaxValue)));
            best.ForEach(bill.Add);
            left.RemoveAll(best.Contains);
        }

        return steps;
    }

    /// <summary>What has been paid for so far.</summary>
    private sealed class Bill
    {
        private readonly HashSet<(DateOnly Shutdown, AccessCost Access)> paid = [];

        public double Total { get; private set; }

        public double PriceOf(IReadOnlyList<Candidate> work) =>
            work.Sum(one => one.Item.Cost ?? 0)
            + work.SelectMany(AccessOf).Distinct().Where(one => !paid.Contains(one)).Sum(one => one.Access.Cost);

        public void Add(Candidate one)
        {
            Total += PriceOf([one]);
            paid.UnionWith(AccessOf(one));
        }

        /// <summary>A new bill, with what this one has paid of the access to some work. A shutdown's fixed cost counts as paid.</summary>
        public Bill Of(List<Candidate> work)
        {
            var bill = new Bill();
            bill.paid.UnionWith(work.SelectMany(AccessOf).Where(one => one.Access.Place is null || paid.Contains(one)));
            return bill;
        }

        private static IEnumerable<(DateOnly Shutdown, AccessCost Access)> AccessOf(Candidate one) =>
            one.Access.Select(access => (one.Shutdown, access));
    }
}
