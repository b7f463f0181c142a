using RbiPlatform.Assessment.Fitness;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Scheduling;

/// <summary>
/// The limits on a component's next inspection: the model's, the maximum interval, and the safeguards.
/// </summary>
internal static class DueRules
{
    /// <summary>
    /// A finding names itself even where another limit passed before it, and keeps the earlier
    /// date.
    /// </summary>
    public static NextInspection? Earliest(IEnumerable<NextInspection> limits)
    {
        var all = limits.ToList();
        var earliest = all.MinBy(due => due.Date);
        var failed = all.Find(due => due.Safeguard == Safeguards.PossibleHole)
            ?? all.Find(due => due.Safeguard == Safeguards.BelowMinimum)
            ?? all.Find(due => due.Safeguard == Safeguards.OpenFinding);
        return failed is null ? earliest : failed with { Date = earliest!.Date };
    }

    /// <summary>Of two with the same date, the first is named.</summary>
    public static IEnumerable<NextInspection> Limits(ComponentForecast component, CircuitSettings settings)
    {
        var figures = component.Figures;
        if (figures.ThicknessMm is null)
        {
            yield return new NextInspection(
                figures.AsOf,
                $"The wall cannot be forecast, so it is due now. {string.Join(' ', figures.Notes)}",
                DueRule.NotAssessed
            );
        }

        if (component is { LimitReached: { } reached, Safeguards.ProbabilityLimit: var limit })
        {
            yield return figures is { Risk: { } risk, MinimumMm: not null }
                ? RiskLimit(figures, risk, reached)
                : HoleLimit(limit, reached);
        }

        if (component is { LastSeen: { } seen, Maximum: { } maximum })
        {
            yield return new NextInspection(
                Years.After(seen, maximum.Years),
                $"The longest interval allowed {maximum.Source} is {maximum.Years:0.##} years after {DescribeLastSeen(component)}.",
                DueRule.MaximumInterval
            );
        }

        if (
            (settings.Inspection.HalfLifeBinding || figures.Code.Course is not null)
            && figures.Code is { DueDate: { } halfLife, IntervalYears: { } interval }
        )
        {
            yield return new NextInspection(
                halfLife,
                figures.Code.Course is not null
                    ? $"API 653 allows a tank's shell {interval:0.#} years after the last reading: half its remaining life, at most 15, and 5 until two surveys give a rate."
                    : $"The API half-life rule, which the settings make binding, allows {interval:0.#} years after the last reading.",
                DueRule.HalfLife
            );
        }

        foreach (
            var safeguard in component.Safeguards is { } basis
                ? SafeguardsOf(figures, basis).Concat(basis.FieldLimits)
                : []
        )
        {
            yield return safeguard;
        }
    }

    private static IEnumerable<NextInspection> SafeguardsOf(ComponentAssessment figures, SafeguardBasis basis)
    {
        var end = figures.MinimumMm is null ? "is through" : "reaches its minimum";
        if (basis.BelowMinimum is { } reading)
        {
            yield return Safeguard(
                Safeguards.BelowMinimum,
                DueRule.RiskLimit,
                reading.Date,
                $"Below minimum: the wall read {reading.ThicknessMm:0.0#} mm on {reading.Date.Iso()}, against a minimum of {figures.MinimumMm:0.0#} mm."
            );
        }

        foreach (var finding in figures.Findings ?? [])
        {
            yield return Safeguard(Safeguards.OpenFinding, DueRule.RiskLimit, finding.Date, finding.Sentence());
        }

        if (AcceptanceRules.Doubt(figures) is { } doubt)
        {
            yield return Safeguard(Safeguards.AcceptanceDoubted, DueRule.RiskLimit, figures.AsOf, doubt);
        }

        if (basis.LifeEnds is { } lifeEnds)
        {
            yield return figures.MinimumMm is null
                ? Safeguard(
                    Safeguards.Hole,
                    DueRule.HalfLife,
                    lifeEnds,
                    "Hole: no minimum is given, and at the code's rate the wall is through on this date."
                )
                : Safeguard(
                    Safeguards.CodeLife,
                    DueRule.HalfLife,
                    lifeEnds,
                    "Code life: at the code's rate the wall reaches its minimum on this date, and no inspection may come later."
                );
        }

        if (basis.UnsettledDue is { } halfLife)
        {
            yield return Safeguard(
                Safeguards.UnsettledReading,
                DueRule.HalfLife,
                halfLife,
                "Unsettled reading: if a reading that the model doubts is true, the wall is thinning fast. The half-life rule binds until an engineer decides."
            );
        }

        if (basis.EstimateEnds is { } estimateEnds)
        {
            yield return Safeguard(
                Safeguards.RateEstimate,
                DueRule.RiskLimit,
                estimateEnds,
                $"Rate estimate: the wall was never read, and at the register's estimate it {end} on this date."
            );
        }

        if (basis.VouchedUntil is { } vouched)
        {
            yield return Safeguard(
                Safeguards.NeverRead,
                DueRule.MaximumInterval,
                vouched,
                $"Never read: its neighbours may stand in for this wall for {SafeguardBasis.VouchedIntervals} of its longest intervals, which end on this date."
            );
        }
    }

    private static NextInspection RiskLimit(ComponentAssessment figures, Risk risk, DateOnly reached)
    {
        var limit = $"{Format.Percent(risk.ProbabilityLimit)}, the limit for consequence {risk.ConsequenceCategory}";
        var reason =
            reached > figures.AsOf
                ? $"The chance that the wall is below its minimum reaches {limit}, on this date."
                : $"The chance that the wall is below its minimum is now {Format.Percent(figures.FailureProbability)}, past {limit}.";
        return new NextInspection(reached, reason, DueRule.RiskLimit);
    }

    private static NextInspection HoleLimit(double limit, DateOnly reached) =>
        Safeguard(
            Safeguards.Hole,
            DueRule.RiskLimit,
            reached,
            $"Hole: no minimum is given, and the chance that the wall is through reaches {Format.Percent(limit)} on this date."
        );

    private static NextInspection Safeguard(string name, DueRule nearestRule, DateOnly date, string reason) =>
        new(date, reason, nearestRule) { Safeguard = name };

    private static string DescribeLastSeen(ComponentForecast component)
    {
        if (component.Inferred)
        {
            return "its neighbours were last read";
        }

        return component.Figures.LastReading is null ? "the wall went in, and it was never read" : "the last survey";
    }
}
