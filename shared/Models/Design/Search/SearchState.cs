namespace RbiPlatform.Models.Design.Search;

/// <summary>The design that a search is working on: which units are in, what they cost, and what changing one would do.</summary>
internal sealed class SearchState
{
    private readonly DesignProblem problem;
    private readonly SweptDesign[] swept;
    private readonly bool[] isIn;
    private readonly double[] cost,
        precision,
        scratch;
    private readonly double requiredCost,
        requiredPrecision;
    private readonly Action<double> onWork;

    /// <param name="onWork">Told the work so far after each step. It may throw to cancel.</param>
    public SearchState(DesignProblem problem, SearchRules rules, Action<double> onWork)
    {
        this.problem = problem;
        Rules = rules;
        this.onWork = onWork;
        swept = [.. problem.Spaces.Select(space => new SweptDesign(space))];
        isIn = new bool[rules.Units.Count];
        scratch = new double[problem.Stakes.Count];
        double CostOf(int[] unit) => unit.Sum(i => problem.Stakes[i].InspectionCost);
        double PrecisionOf(int[] unit) => unit.Sum(i => problem.Outlook?.Precision[i] ?? 0);
        cost = [.. rules.Units.Select(CostOf)];
        precision = [.. rules.Units.Select(PrecisionOf)];
        requiredCost = CostOf(rules.Required);
        requiredPrecision = PrecisionOf(rules.Required);
        Sweep(rules.Required);
    }

    public SearchRules Rules { get; }

    public required Measure Measure { get; set; }

    public int Count { get; private set; }

    /// <summary>Roughly the nanoseconds spent, as counted from the cells touched.</summary>
    public double Work { get; private set; }

    public int[] Units => [.. Enumerable.Range(0, isIn.Length).Where(unit => isIn[unit])];

    public int[] Design => [.. Rules.Required.Concat(Units.SelectMany(unit => Rules.Units[unit])).Order()];

    public bool IsWithinBudget => Count <= Rules.MaximumUnits && Affordable(0, Count);

    public bool CountsCost => Rules.Criterion == Criterion.TotalCost;

    private double UnitsCost { get; set; }

    private double UnitsPrecision { get; set; }

    public bool IsIn(int unit) => isIn[unit];

    public double CostOf(int unit) => cost[unit];

    public bool Fits(int unit) => Count < Rules.MaximumUnits && Affordable(cost[unit], Count + 1);

    public DesignOutcome Outcome() => problem.Outcome(Design, [.. swept.Select(one => one.Variance)]);

    /// <summary>The measure as the design stands, or as it would if one unit changed sides.</summary>
    public double Value(int? toggled = null)
    {
        var unit = toggled ?? 0;
        var sign = 0;
        if (toggled is not null)
        {
            sign = isIn[unit] ? -1 : 1;
        }

        var weights = CountsCost
            ? problem.Outlook?.Weights(requiredPrecision + UnitsPrecision + (sign == 0 ? 0 : sign * precision[unit]))
            : null;
        var value = CountsCost ? Spend(sign == 0 ? 0 : sign * cost[unit], Count + sign) : 0;
        for (var space = 0; space < (weights?.Length ?? 1); space++)
        {
            if (sign == 0)
            {
                swept[space].Variance.CopyTo(scratch, 0);
            }
            else
            {
                swept[space].Preview(Rules.Units[unit], scratch);
            }

            value += (weights?[space] ?? 1) * Measure(scratch, space);
            var size = sign == 0 ? 1 : Rules.Units[unit].Length;
            var workToMeasure = CountsCost ? 5 : 0.7;
            var workToPreview = size > 1 ? 10 + (size * (3 + (size / 30.0))) : 0;
            Work += 100 + (scratch.Length * (workToMeasure + workToPreview));
        }

        return value;
    }

    public void Toggle(int unit)
    {
        Sweep(Rules.Units[unit]);
        Note(unit);
    }

    /// <summary>Changes to the given units, by as few sweeps as possible.</summary>
    public void MoveTo(IEnumerable<int> units)
    {
        var wanted = units.ToHashSet();
        int[] leaving = [.. Units.Where(unit => !wanted.Contains(unit))],
            joining = [.. wanted.Where(unit => !isIn[unit]).Order()];
        foreach (var changing in new[] { leaving, joining })
        {
            Sweep([.. changing.SelectMany(unit => Rules.Units[unit])]);
            Array.ForEach(changing, Note);
        }
    }

    private void Note(int unit)
    {
        var sign = (isIn[unit] = !isIn[unit]) ? 1 : -1;
        Count = Count + sign;
        UnitsCost = UnitsCost + (sign * cost[unit]);
        UnitsPrecision = UnitsPrecision + (sign * precision[unit]);
    }

    private void Sweep(int[] locations)
    {
        if (locations.Length > 0)
        {
            Array.ForEach(swept, one => one.Toggle(locations));
            Work += swept.Length * (500 + (2.0 * scratch.Length * scratch.Length * (0.3 + (locations.Length / 16.0))));
            onWork(Work);
        }
    }

    private double Spend(double extra, int count) =>
        count == 0 && Rules.Required.Length == 0 ? 0 : problem.CampaignCost + requiredCost + UnitsCost + extra;

    private bool Affordable(double extra, int count) => Spend(extra, count) <= Rules.MaximumCost * (1 + 1e-9);
}
