using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Contracts.Uncertainty;
using RbiPlatform.Models;

namespace RbiPlatform.Assessment.Uncertainty;

/// <summary>Grades uncertainty factors. Where one is written as a change of settings, its circuit is planned again with that change.</summary>
internal static class FactorAssessor
{
    /// <summary>The most important first.</summary>
    /// <param name="plant">Needs to hold only the circuits of factors with <see cref="UncertaintyFactor.SettingsIfWrong"/>.</param>
    /// <param name="whyUnused">See <see cref="SettingScope.Remark"/>.</param>
    public static IReadOnlyList<FactorAssessment> Assess(
        ModelVersion model,
        IEnumerable<UncertaintyFactor> factors,
        PlantHistory plant,
        DateOnly asOf,
        Func<CircuitSettings, CircuitSettings, string?> whyUnused
    )
    {
        var graded = new List<FactorAssessment>();
        foreach (var ofCircuit in factors.GroupBy(factor => factor.Circuit))
        {
            var circuit = plant.Circuit(ofCircuit.Key);
            var horizon = Years.After(asOf, circuit.Settings.HorizonYears);
            var planned = new Lazy<Dictionary<string, DateOnly>>(() => DueDates(model, circuit, asOf));

            DateShift ShiftUnder(string changes)
            {
                var before = planned.Value;
                var settings = plant.Settings.With(circuit.Id, changes).For(circuit.Id);
                if (whyUnused(circuit.Settings, settings) is { } remark)
                {
                    throw new RefusedException(remark);
                }

                var after = DueDates(model, circuit with { Settings = settings }, asOf);
                return LargestShift(before, after, horizon);
            }

            graded.AddRange(ofCircuit.Select(factor => Assess(factor, ShiftUnder)));
        }

        return Ranked(graded);
    }

    public static IReadOnlyList<FactorAssessment> Ranked(IEnumerable<FactorAssessment> factors) =>
        [.. factors.OrderByDescending(factor => factor.Importance).ThenBy(factor => factor.Id, StringComparer.Ordinal)];

    private static FactorAssessment Assess(UncertaintyFactor factor, Func<string, DateShift> shiftUnder)
    {
        if (factor.SettingsIfWrong is not { } changes)
        {
            return Graded(
                factor,
                factor.Sensitivity ?? Degree.High,
                "The sensitivity is an engineer's judgement.",
                null
            );
        }

        try
        {
            var shift = shiftUnder(changes.GetRawText());
            var computed = Importance.OfShift(shift.Days);
            var effect =
                shift.Days == 0
                    ? "If it is wrong, no coming inspection moves."
                    : $"If it is wrong, {shift.Component} is due {Math.Abs(shift.Days):N0} days {(shift.Days < 0 ? "earlier" : "later")}: "
                        + $"{shift.To.Iso()} instead of {shift.From.Iso()}.";
            return factor.Sensitivity > computed
                ? Graded(
                    factor,
                    factor.Sensitivity.Value,
                    $"{effect} An engineer judged the sensitivity to be higher.",
                    shift
                )
                : Graded(factor, computed, effect, shift);
        }
        catch (Exception refusal) when (refusal is RefusedException or ModelRefusedException)
        {
            return Graded(
                factor,
                Degree.High,
                $"The sensitivity could not be computed, so it is taken as high. {refusal.Message}",
                null
            );
        }
    }

    private static FactorAssessment Graded(
        UncertaintyFactor factor,
        Degree sensitivity,
        string explanation,
        DateShift? shift
    )
    {
        var importance = Importance.Of(factor.Uncertainty, sensitivity);
        return new FactorAssessment(
            factor.Id,
            factor.Circuit,
            factor.Assumption,
            factor.Uncertainty,
            sensitivity,
            importance,
            Importance.IsImportant(importance),
            explanation,
            shift
        );
    }

    /// <summary>The dates that the model gives. A deferral would hide their movement, so it is left out.</summary>
    private static Dictionary<string, DateOnly> DueDates(ModelVersion model, CircuitHistory circuit, DateOnly asOf) =>
        model
            .Assess(circuit, asOf)
            .Components.Where(component => component.NextInspection is { Rule: not DueRule.NotAssessed })
            .ToDictionary(
                component => component.Id,
                component => component.NextInspection!.Deferral?.From ?? component.NextInspection.Date
            );

    /// <summary>A date decades away moves by years for the slightest cause, so only the first one and those within the horizon are compared.</summary>
    private static DateShift LargestShift(
        Dictionary<string, DateOnly> planned,
        Dictionary<string, DateOnly> changed,
        DateOnly horizon
    )
    {
        if (planned.Count == 0 || !planned.Keys.All(changed.ContainsKey))
        {
            throw new RefusedException(
                "The circuit has no inspection dates to compare. Check its name, and that its walls can be forecast."
            );
        }

        var last = new[] { horizon, planned.Values.Min() }.Max();
        var shifts = planned
            .Select(due => new DateShift(
                due.Key,
                due.Value,
                changed[due.Key],
                changed[due.Key].DayNumber - due.Value.DayNumber,
                0
            ))
            .Where(shift => shift.From <= last || shift.To <= last)
            .ToList();
        return shifts.MaxBy(shift => Math.Abs(shift.Days))! with
        {
            ComponentsMoved = shifts.Count(shift => shift.Days != 0),
        };
    }
}
