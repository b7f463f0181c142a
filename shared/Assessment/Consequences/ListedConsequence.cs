using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Equipment;

namespace RbiPlatform.Assessment.Consequences;

/// <summary>What a row of the list says of the cost of a leak. It depends on no wall.</summary>
/// <param name="Figures">Null if it can neither be computed nor is typed.</param>
/// <param name="Outside">Why it was not computed. Null if it was.</param>
internal sealed record ListedConsequence(EquipmentConsequence? Figures, OutsideMethod? Outside)
{
    private Func<ConsequenceWorking>? explain;

    /// <summary>Null unless it was computed. Walls need only the figures, so this is worked out when it is asked for.</summary>
    public ConsequenceWorking? Working() => explain?.Invoke();

    public static ListedConsequence Of(EquipmentRow row, GroupInventory? group, PlantSettings settings, Level1 method)
    {
        var site = settings.ConsequenceIn(row.Text(EquipmentColumns.ProcessUnit));
        var inputs = new LeakInputs(row, group, site, settings.Tables);
        if (inputs.Objection() is { } objection)
        {
            return new ListedConsequence(Typed(row, settings.Plant.Risk), objection);
        }

        List<LeakCase> cases = [inputs.Read()];
        foreach (var unknown in inputs.Unknowns.Where(unknown => unknown.IsTried))
        {
            cases = [.. cases.SelectMany(_ => unknown.Options, (leak, option) => option(leak))];
        }

        if (
            cases.Select(leak => LeakInputs.Objection(leak, method)).FirstOrDefault(found => found is not null) is
            { } uncovered
        )
        {
            return new ListedConsequence(Typed(row, settings.Plant.Risk), uncovered);
        }

        var (worst, outcome) = cases
            .Select(inputs.WithEstimate)
            .Select(leak => (Leak: leak, Outcome: method.Of(leak)))
            .MaxBy(one => one.Outcome.Cost.Total);
        return new ListedConsequence(Computed(row, worst, outcome, settings.Plant.Risk), null)
        {
            explain = () => new ConsequenceWorking(row, group, worst, outcome, inputs.Unknowns, method),
        };
    }

    /// <summary>Null if the row has neither a cost nor a category.</summary>
    public static EquipmentConsequence? Typed(EquipmentRow row, RiskSettings risk)
    {
        var (cost, letter) = (row.Number(ConsequenceColumns.FailureCost), row.Text(ConsequenceColumns.Category));
        if (cost is null && letter is null)
        {
            return null;
        }

        var typed = RiskMatrix.Typed(cost, letter, risk);
        return new EquipmentConsequence(
            ConsequenceSources.Typed,
            RiskMatrix.Letter(typed.Category),
            new LeakCost(typed.Cost)
        )
        {
            CostCategory = RiskMatrix.Letter(RiskMatrix.CategoryOf(typed.Cost, risk.ConsequenceBounds)),
        };
    }

    private static EquipmentConsequence Computed(
        EquipmentRow row,
        LeakCase leak,
        LeakOutcome outcome,
        RiskSettings risk
    )
    {
        var typedCost = row.Number(ConsequenceColumns.FailureCost);
        var cost = outcome.Cost with { Total = typedCost ?? outcome.Cost.Total };
        var byCost = RiskMatrix.Letter(RiskMatrix.CategoryOf(cost.Total, risk.ConsequenceBounds));
        var byArea = RiskMatrix.Letter(RiskMatrix.CategoryOf(outcome.AreaM2, risk.AreaBounds));
        var category = new[] { byCost, byArea, row.Text(ConsequenceColumns.Category) }.Max(StringComparer.Ordinal)!;
        return new EquipmentConsequence(
            typedCost is null ? ConsequenceSources.Computed : ConsequenceSources.Typed,
            category,
            cost
        )
        {
            CostCategory = byCost,
            AreaCategory = byArea,
            AreaM2 = outcome.AreaM2,
            EquipmentAreaM2 = outcome.EquipmentAreaM2,
            InjuryAreaM2 = outcome.InjuryAreaM2,
            Fluid = leak.Fluid.Id,
            Holes = outcome.Holes,
        };
    }
}
