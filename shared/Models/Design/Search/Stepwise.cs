namespace RbiPlatform.Models.Design.Search;

/// <summary>The moves of Little et al. (2004), section 7.1, and Randell et al. (2010), section 5.4.</summary>
internal static class Stepwise
{
    /// <summary>The unit to add next, or to drop next, among those allowed. Null if there is none.</summary>
    /// <remarks>Under a limit on cost, units compete by what they change for each unit of money.</remarks>
    public static (int Unit, double Change)? Best(this SearchState state, Func<int, bool> allowed)
    {
        var now = state.Value();
        var perCost = double.IsFinite(state.Rules.MaximumCost);
        var best = -1;
        var bestChange = 0.0;
        var bestRank = 0.0;
        for (var unit = 0; unit < state.Rules.Units.Count; unit++)
        {
            if (allowed(unit))
            {
                var change = state.Value(unit) - now;
                var price = perCost ? Math.Max(state.CostOf(unit), 1e-9 * (1 + state.Rules.MaximumCost)) : 1;
                if (best < 0 || (change + (1e-10 * Math.Abs(now))) / price < bestRank)
                {
                    best = unit;
                    bestChange = change;
                    bestRank = change / price;
                }
            }
        }

        return best < 0 ? null : (best, bestChange);
    }

    /// <summary>Adds while anything fits, and for total cost only while that pays. Returns what it added.</summary>
    public static List<int> Fill(this SearchState state)
    {
        List<int> added = [];
        while (true)
        {
            var best = state.Best(unit => !state.IsIn(unit) && state.Fits(unit));
            if (best is not (var unit, var change))
            {
                break;
            }

            var isWorthAdding = change < 0 || !state.CountsCost;
            if (!isWorthAdding)
            {
                break;
            }

            state.Toggle(unit);
            added.Add(unit);
        }

        return added;
    }

    /// <summary>Drops the least needed unit until the budget is met, and for total cost for as long as that pays.</summary>
    public static void Trim(this SearchState state, Action? afterEach = null)
    {
        while (true)
        {
            var best = state.Best(state.IsIn);
            if (best is not (var unit, var change))
            {
                return;
            }

            var droppingPays = state.CountsCost && change < 0;
            if (state.IsWithinBudget && !droppingPays)
            {
                return;
            }

            state.Toggle(unit);
            afterEach?.Invoke();
        }
    }

    /// <summary>Takes out each unit in turn and spends what that frees in the best way, until no exchange helps or the work is used up.</summary>
    public static void Exchange(this SearchState state, double workLimit)
    {
        for (var improved = true; improved; )
        {
            improved = false;
            foreach (var unit in state.Units.TakeWhile(_ => state.Work < workLimit))
            {
                var before = state.Value();
                state.Toggle(unit);
                var added = state.Fill();
                if (Ties.Beats(state.Value(), before))
                {
                    improved = true;
                }
                else if (added is not [var same] || same != unit)
                {
                    state.MoveTo([.. state.Units.Except(added), unit]);
                }
            }
        }
    }
}
