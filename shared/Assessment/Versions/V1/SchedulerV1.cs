using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Renewal;

namespace RbiPlatform.Assessment.Versions.V1;

/// <summary>The third stage: each component is due on the earliest date that any rule gives.</summary>
internal static class SchedulerV1
{
    public static CircuitAssessment Schedule(CircuitForecast circuit)
    {
        var curves = new CostCurves();
        var components = InParallel.Map(circuit.Components, component =>
            ScheduleComponent(component, circuit.Settings, curves)
        );
        return new CircuitAssessment(circuit.AsOf, circuit.Summary, components);
    }

    private static ComponentAssessment ScheduleComponent(
        ComponentForecast component,
        CircuitSettings settings,
        CostCurves curves
    )
    {
        if (component.Figures.Flags.Contains(ComponentFlags.Retired))
        {
            return component.Figures;
        }

        var earliest = Candidates(component, settings, curves).MinBy(due => due.Date)!;
        return component.Figures with { NextInspection = Deferred(component, earliest) };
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
            var since = DescribeLastSeen(component);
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

        var costOptimum = CostOptimum(component, curves);
        if (costOptimum is not null)
        {
            yield return costOptimum;
        }
    }

    private static string DescribeLastSeen(ComponentForecast component)
    {
        if (component.Inferred)
        {
            return "its neighbours were last read";
        }

        return component.Figures.LastReading is null ? "the wall went in" : "the last reading";
    }

    private static NextInspection? CostOptimum(ComponentForecast component, CostCurves curves)
    {
        if (component.Renewal is not { } renewal)
        {
            return null;
        }

        var curve = IntervalAnalysis.Curve(renewal, curves);
        var years = curve.OptimalYears;
        if (years >= CostCurves.LongestIntervalYears)
        {
            return null;
        }

        // The date must lie ahead of the last reading, not of today: one that passes without an inspection is overdue, not void.
        var cheapest = Years.After(renewal.Installed, years);
        if (component.LastSeen is not { } lastSeen || cheapest <= lastSeen)
        {
            return null;
        }

        return new NextInspection(
            cheapest,
            $"The expected cost per year is lowest when this wall is inspected {years} years after it went in.",
            DueRule.CostOptimum
        );
    }

    private static NextInspection Deferred(ComponentForecast component, NextInspection due)
    {
        if (component is not { Deferral: { } deferral, DeferredBelief: { } belief } || deferral.Until <= due.Date)
        {
            return due;
        }

        var forecast = new DatedForecast(belief.Forecast(), component.DeferredMinimum);
        var added = forecast.AddedProbability(due.Date, deferral.Until);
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
