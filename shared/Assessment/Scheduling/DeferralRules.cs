using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Assessment.Scheduling;

/// <summary>
/// An engineer may put an inspection off, but not for a wall with a finding, and not past the code's life or a bound on
/// the risk.
/// </summary>
internal class DeferralRules
{
    protected DeferralRules() { }

    public static DeferralRules Bounded { get; } = new();

    /// <summary>Moves the date if the component has a deferral that may stand, and otherwise says why it does not.</summary>
    public ComponentAssessment Apply(ComponentAssessment figures, ComponentForecast component, CircuitSettings settings)
    {
        var due = figures.NextInspection!;
        if (component.Deferral is not { } deferral)
        {
            return figures;
        }

        if (deferral.Until <= due.Date)
        {
            return Needless(figures, deferral);
        }

        if (component.DeferredBelief is not { } belief)
        {
            return Void(
                figures,
                deferral,
                "The wall cannot be forecast, so the risk of waiting is unknown. Read it first."
            );
        }

        if (
            (Objection(figures, component.Safeguards, deferral.Until) ?? RiskObjection(component, settings)) is
            { } objection
        )
        {
            return Void(figures, deferral, objection);
        }

        var forecast = new DatedForecast(belief.Forecast(), component.DeferredMinimum);
        var added = forecast.AddedProbability(due.Date, deferral.Until);
        var deferred = new NextInspection(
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
                added * figures.Risk?.Consequence
            )
            {
                FailureProbability = forecast.FailureProbability(deferral.Until),
            },
        };
        return figures with { NextInspection = deferred, Flags = [.. figures.Flags, ComponentFlags.Deferred] };
    }

    public virtual ComponentAssessment BesideAcceptance(ComponentAssessment figures, ComponentForecast component) =>
        component.Deferral switch
        {
            null => figures,
            var deferral when deferral.Until <= figures.NextInspection!.Date => Needless(figures, deferral),
            var deferral => Void(
                figures,
                deferral,
                "The wall runs under an acceptance, which sets its date. Accept it anew."
            ),
        };

    protected virtual ComponentAssessment Needless(ComponentAssessment figures, InspectionDeferred deferral) =>
        figures with
        {
            Notes =
            [
                .. figures.Notes,
                $"Its deferral to {deferral.Until.Iso()} moves nothing, because the wall is not due before then.",
            ],
        };

    protected virtual string? RiskObjection(ComponentForecast component, CircuitSettings settings)
    {
        var until = component.Deferral!.Until;
        var bound = settings.Risk.DeferralBound(component.Safeguards!.ProbabilityLimit);
        var forecast = new DatedForecast(
            component.DeferredBelief!.Forecast(),
            component.DeferredMinimum ?? MinimumWall.Exactly(0)
        );
        var chance = forecast.FailureProbability(until);
        if (chance <= bound)
        {
            return null;
        }

        var failed = component.DeferredMinimum is null ? "through" : "below its minimum";
        var last = forecast.DateOfProbability(bound);
        var remedy =
            last > component.Figures.AsOf ? $"Choose a date before {last?.Iso()}, or read the wall." : "Read the wall.";
        return $"By then the chance that the wall is {failed} is {Format.Percent(chance)}, and a deferral may reach only {Format.Percent(bound)} for its consequence. {remedy}";
    }

    private static ComponentAssessment Void(ComponentAssessment figures, InspectionDeferred deferral, string objection)
    {
        var due = figures.NextInspection!;
        var voided = new VoidDeferral(deferral.Until, deferral.Reason, deferral.Recorded.By, objection);
        var reason = $"{due.Reason} Its deferral to {deferral.Until.Iso()} has no effect.";
        return figures with
        {
            NextInspection = due with { Reason = reason, VoidDeferral = voided },
            Flags = [.. figures.Flags, ComponentFlags.DeferralVoid],
        };
    }

    private static string? Objection(ComponentAssessment figures, SafeguardBasis? safeguards, DateOnly until)
    {
        if (figures.Flags.Contains(ComponentFlags.PossibleHole))
        {
            return "The wall may be through, and a deferral cannot move such a wall. Look at it first.";
        }

        if (figures.Flags.Contains(ComponentFlags.BelowMinimum))
        {
            return "The wall is below its minimum, and a deferral cannot move such a wall. Repair or replace it, or have an assessment of it accepted.";
        }

        if (figures.Findings is not null)
        {
            return "The wall has an open finding, and a deferral cannot move such a wall. Exclude, assess or repair it first.";
        }

        if (
            safeguards?.FieldLimits.FirstOrDefault(limit =>
                limit.Safeguard == Safeguards.ComingChange && limit.Date < until
            ) is
            { } coming
        )
        {
            return $"A change that is to come brings it to its limit by {coming.Date.Iso()}, and a deferral cannot pass that day. Read the wall.";
        }

        return new[] { safeguards?.FirstLifeEnds, safeguards?.EstimateEnds }.Min() is { } end && until > end
            ? $"Its remaining life ends on {end.Iso()}, and a deferral cannot pass that day. Choose an earlier date, or read the wall."
            : null;
    }
}
