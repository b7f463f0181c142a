using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Renewal;

namespace RbiPlatform.Assessment.Scheduling;

/// <summary>The result of the last stage.</summary>
/// <param name="Components">In order of id.</param>
internal sealed record CircuitAssessment(
    DateOnly AsOf,
    CircuitSummary Summary,
    IReadOnlyList<ComponentAssessment> Components
);

/// <summary>The third stage: each component is due on the earliest date that any rule gives.</summary>
internal static class Scheduler
{
    public static CircuitAssessment Schedule(CircuitForecast circuit)
    {
        var curves = new CostCurves();
        ComponentAssessment Scheduled(ComponentForecast component) =>
            component.Figures.Flags.Contains(ComponentFlags.Retired)
                ? component.Figures
                : component.Figures with
                {
                    NextInspection = Deferred(
                        component,
                        Candidates(component, circuit.Settings, curves).MinBy(due => due.Date)!
                    ),
                };
        return new CircuitAssessment(circuit.AsOf, circuit.Summary, InParallel.Map(circuit.Components, Scheduled));
    }

    private static IEnumerable<NextInspection> Candidates(
        ComponentForecast component,
        CircuitSettings settings,
        CostCurves curves
    )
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

        if (component.LimitReached is { } reached && figures.Risk is { } risk)
        {
            var limit =
                $"{Format.Percent(risk.ProbabilityLimit)}, the limit for consequence {risk.ConsequenceCategory}";
            yield return new NextInspection(
                reached,
                reached > figures.AsOf
                    ? $"The chance that the wall is below its minimum reaches {limit}, on this date."
                    : $"The chance that the wall is below its minimum is now {Format.Percent(figures.FailureProbability)}, past {limit}.",
                DueRule.RiskLimit
            );
        }

        if (component is { LastSeen: { } seen, Maximum: { } maximum })
        {
            var since =
                component.Inferred ? "its neighbours were last read"
                : figures.LastReading is null ? "the wall went in"
                : "the last reading";
            yield return new NextInspection(
                Years.After(seen, maximum.Years),
                $"The longest interval allowed {maximum.Source} is {maximum.Years:0.##} years after {since}.",
                DueRule.MaximumInterval
            );
        }

        if (
            settings.Inspection.HalfLifeBinding
            && figures.Code is { DueDate: { } halfLife, IntervalYears: { } interval }
        )
        {
            yield return new NextInspection(
                halfLife,
                $"The API half-life rule, which the settings make binding, allows {interval:0.#} years after the last reading.",
                DueRule.HalfLife
            );
        }

        // The date must lie ahead of the last reading, not of today: one that passes without an inspection is overdue, not void.
        if (
            component.Renewal is { } renewal
            && IntervalAnalysis.Curve(renewal, curves).OptimalYears is < CostCurves.LongestIntervalYears and var years
            && Years.After(renewal.Installed, years) is var cheapest
            && cheapest > component.LastSeen
        )
        {
            yield return new NextInspection(
                cheapest,
                $"The expected cost per year is lowest when this wall is inspected {years} years after it went in.",
                DueRule.CostOptimum
            );
        }
    }

    private static NextInspection Deferred(ComponentForecast component, NextInspection due)
    {
        if (component is not { Deferral: { } deferral, DeferredBelief: { } belief } || deferral.Until <= due.Date)
        {
            return due;
        }

        var added = new DatedForecast(belief.Forecast(), component.DeferredMinimum).AddedProbability(
            due.Date,
            deferral.Until
        );
        return new NextInspection(
            deferral.Until,
            $"Deferred from {due.Date.Iso()} by {deferral.Recorded.By}: {deferral.Reason}",
            DueRule.Deferred
        )
        {
            Deferral = new Deferral(
                due.Date,
                deferral.Reason,
                deferral.Recorded.By,
                added,
                added * component.Figures.Risk?.Consequence
            ),
        };
    }
}
