using RbiPlatform.Assessment.Fitness;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Scheduling;

/// <summary>The result of the last stage.</summary>
/// <param name="Components">In order of id.</param>
internal sealed record CircuitAssessment(
    DateOnly AsOf,
    CircuitSummary Summary,
    IReadOnlyList<ComponentAssessment> Components
) : ICircuitResult<CircuitAssessment>
{
    int ICircuitResult<CircuitAssessment>.Walls => Components.Count;

    public static CircuitAssessment Merge(IReadOnlyList<CircuitAssessment> oldestFirst) =>
        oldestFirst[^1] with
        {
            Components = CircuitResults.Latest(oldestFirst.SelectMany(result => result.Components), wall => wall.Id),
        };
}

/// <summary>The third stage: each component is due on the earliest date that any rule gives.</summary>
internal static class Scheduler
{
    public static CircuitAssessment Schedule(CircuitForecast circuit, DeferralRules deferrals)
    {
        var components = InParallel.Map(circuit.Components, component =>
            Schedule(component, circuit.Settings, deferrals)
        );
        return new CircuitAssessment(circuit.AsOf, circuit.Summary, components);
    }

    private static ComponentAssessment Schedule(
        ComponentForecast component,
        CircuitSettings settings,
        DeferralRules deferrals
    )
    {
        var figures = component.Figures;
        if (figures.Flags.Contains(ComponentFlags.Retired))
        {
            return figures;
        }

        var limits = DueRules.Limits(component, settings);
        if (figures.Acceptance is { Lapsed: null } acceptance)
        {
            figures = figures with { NextInspection = DueRules.Earliest(AcceptanceRules.Limits(acceptance, limits)) };
            return deferrals.BesideAcceptance(figures, component);
        }

        var due = DueRules.Earliest(limits)!;
        due = CostOptimum.Before(due.Date, component) ?? due;
        if (due is { Rule: DueRule.RiskLimit or DueRule.CostOptimum, Safeguard: null or Safeguards.Hole })
        {
            var rise =
                figures.ComingRise is { } coming && coming.Date < due.Date
                    ? $"That allows for a rate {coming.Factor:0.##} times as high from {coming.Date.Iso()}."
                    : null;
            due = due with
            {
                Reason = string.Join(' ', new[] { due.Reason, figures.Exposure?.Sentence, rise }.OfType<string>()),
            };
        }

        return deferrals.Apply(figures with { NextInspection = due }, component, settings);
    }
}
