using MathNet.Numerics.Random;

namespace RbiPlatform.Models.Design.Search;

/// <param name="Design">The locations to read, in ascending order.</param>
/// <param name="Curve">The outcome at each number of readings along the stepwise path, which runs on past the budget.</param>
internal sealed record SearchResult(int[] Design, DesignOutcome Outcome, IReadOnlyList<DesignOutcome> Curve);

/// <summary>Searches for the best design by one criterion.</summary>
internal sealed class DesignSearch
{
    private const double BaseWork = 8e8;
    private const int FruitlessRestarts = 150;

    private readonly DesignProblem problem;
    private readonly SearchRules rules;
    private readonly SearchState state;
    private readonly Measure[] stages;
    private readonly List<DesignOutcome> curve = [];
    private readonly double expectedWork;
    private (int[] Units, double Value) best = ([], double.MaxValue);

    private DesignSearch(DesignProblem problem, SearchRules rules, Action<double>? progress, CancellationToken cancel)
    {
        this.problem = problem;
        this.rules = rules;
        stages = Measures.Stages(problem, rules.Criterion);
        expectedWork = (2 * StepWork * Math.Min(rules.Units.Count, rules.MaximumUnits)) + Allowance;
        state = new SearchState(problem, rules, work =>
        {
            cancel.ThrowIfCancellationRequested();
            progress?.Invoke(Math.Min(0.99, work / expectedWork));
        }) { Measure = stages[0] };
    }

    private double StepWork =>
        (rules.Criterion == Criterion.TotalCost ? 6.0 * problem.Spaces.Length : 1.3)
        * problem.Stakes.Count
        * problem.Stakes.Count;

    private double Allowance => rules.Effort * Math.Max(BaseWork, 600 * StepWork);

    /// <param name="progress">Told the share of the work that is done.</param>
    public static SearchResult Run(
        DesignProblem problem,
        SearchRules rules,
        Action<double>? progress = null,
        CancellationToken cancel = default
    )
    {
        var search = new DesignSearch(problem, rules, progress, cancel);
        switch (rules.Method)
        {
            case SearchMethod.Deletion:
                search.Delete(trace: true);
                break;
            case SearchMethod.WorstFirst:
                search.WorstFirst(trace: true);
                break;
            case SearchMethod.Addition:
                search.Add();
                break;
            default:
                search.Everything();
                break;
        }

        int[] design = [.. rules.Required.Concat(search.best.Units.SelectMany(unit => rules.Units[unit])).Order()];
        return new SearchResult(
            design,
            problem.Evaluate(design),
            [.. search.curve.DistinctBy(point => point.Readings).OrderBy(point => point.Readings)]
        );
    }

    private void Everything()
    {
        Add();
        var limit = state.Work + Allowance;
        var added = best.Units;
        if (rules.Criterion == Criterion.MinMargin && rules.Units.All(unit => unit.Length == 1))
        {
            WorstFirst(trace: false);
        }

        Improve(added, limit);
        if (state.Work + (rules.Units.Count * StepWork) < limit)
        {
            Delete(trace: false);
            Improve(state.Units, limit);
        }

        var random = new Xoshiro256StarStar(rules.Seed);
        for (
            var fruitless = 0;
            fruitless < FruitlessRestarts && state.Work < limit && rules.Units.Count > 1;
            fruitless++
        )
        {
            var before = best.Value;
            state.MoveTo(best.Units.OrderBy(_ => random.Next()).Skip(random.Next(1, 4)));
            foreach (
                var unit in Enumerable
                    .Range(0, rules.Units.Count)
                    .OrderBy(_ => random.Next())
                    .Where(unit => !state.IsIn(unit))
                    .Take(random.Next(1, 4))
            )
            {
                state.Toggle(unit);
            }

            state.Trim();
            Improve(state.Units, limit, firstStage: fruitless % stages.Length);
            fruitless = best.Value < before ? -1 : fruitless;
        }
    }

    /// <summary>Stepwise addition. For total cost it goes on through losses, since a campaign cost is only repaid by several readings.</summary>
    private void Add()
    {
        Keep();
        Trace(always: true);
        var sinceBest = 0;
        while (!state.CountsCost || sinceBest < 12 + (best.Units.Length / 2))
        {
            var next = state.Best(unit => !state.IsIn(unit) && state.Fits(unit));
            if (next is null)
            {
                break;
            }

            state.Toggle(next.Value.Unit);
            var kept = Keep(force: !state.CountsCost);
            sinceBest = kept ? 0 : sinceBest + 1;
            Trace();
        }

        Trace(always: true);
        var stepsBeyondBudget = state.CountsCost ? 0 : 2 + (state.Count / 2);
        for (var beyond = stepsBeyondBudget; beyond > 0; beyond--)
        {
            var next = state.Best(unit => !state.IsIn(unit));
            if (next is null)
            {
                break;
            }

            state.Toggle(next.Value.Unit);
            Trace(always: beyond == 1);
        }
    }

    private void Delete(bool trace)
    {
        state.Measure = stages[0];
        state.MoveTo(Enumerable.Range(0, rules.Units.Count));
        Action? record = trace ? () => Trace() : null;
        record?.Invoke();
        state.Trim(record);
        state.Fill();
        Keep();
    }

    private void WorstFirst(bool trace)
    {
        var unitOf = rules.Units.Index().ToDictionary(unit => unit.Item.Single(), unit => unit.Index);
        var growing = new GrowingDesign(problem.Space);
        var room = rules.MaximumCost * (1 + 1e-9);
        Array.ForEach(rules.Required, growing.Add);
        var marginsMm = problem
            .Stakes.Select((stake, i) => problem.Space.Mean[i] - stake.MinimumMm ?? double.PositiveInfinity)
            .ToArray();
        bool MayRead(int location) =>
            unitOf.ContainsKey(location)
            && growing.Chosen.Count - rules.Required.Length < rules.MaximumUnits
            && (double.IsInfinity(room) || problem.Cost([.. growing.Chosen, location]) <= room);
        growing.AddWorstFirst(marginsMm, MayRead);
        int[] order = [.. growing.Chosen.Skip(rules.Required.Length).Select(i => unitOf[i])];
        for (var count = trace ? 0 : order.Length; count <= order.Length; count++)
        {
            state.MoveTo(order[..count]);
            if (trace)
            {
                Trace(always: count == order.Length);
            }
        }

        state.Fill();
        Keep();
    }

    private void Improve(int[] start, double limit, int firstStage = 0)
    {
        state.MoveTo(start);
        for (var stage = firstStage; stage < stages.Length; stage++)
        {
            state.Measure = stages[stage];
            state.Fill();
            state.Exchange(state.Work + ((limit - state.Work) / (stages.Length - stage)));
            Keep();
        }
    }

    /// <summary>Remembers the design if it is the best so far by the criterion itself.</summary>
    private bool Keep(bool force = false)
    {
        var stage = state.Measure;
        state.Measure = stages[^1];
        var value = state.Value();
        state.Measure = stage;
        var better = force || Ties.Beats(value, best.Value);
        best = better ? (state.Units, value) : best;
        return better;
    }

    /// <summary>Adds a point to the curve: every one at first, then ever more sparsely.</summary>
    private void Trace(bool always = false)
    {
        if (always || state.Count % (1 + (state.Count / 16)) == 0)
        {
            curve.Add(state.Outcome());
        }
    }
}
