using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models;

namespace RbiPlatform.Assessment.Scheduling;

/// <summary>
/// An engineer may put an inspection off, but not for a wall below its minimum, and not past the code's life.
/// </summary>
internal static class DeferralRules
{
    private const string MayBeThrough =
        "The wall may be through, and a deferral cannot move such a wall. Look at it first.";

    /// <summary>Refuses a new deferral that the readings alone forbid.</summary>
    /// <exception cref="RefusedException">The deferral would have no effect.</exception>
    public static void Check(ComponentHistory history, InspectionDeferred deferral)
    {
        var life = ComponentLife.On(deferral.On, history with { Details = PipeColumns.Complete(history.Details) });
        var measured = MeasuredWall.Of(life.Wall);
        var minimumMm = MinimumOrHole(life.Details, life.Wall);
        var objection = life.Field?.Concerns is [_, ..]
            ? MayBeThrough
            : Objection(measured.BelowMinimum(minimumMm) is not null, measured.LifeEnds(minimumMm), deferral.Until);
        if (objection is not null)
        {
            throw new RefusedException(
                $"'{history.Details.Id}' cannot be deferred to {deferral.Until.Iso()}. {objection}",
                RefusalKind.Conflict
            );
        }
    }

    /// <summary>Why a wall with these figures cannot be deferred to a day. Null if it can.</summary>
    public static string? Objection(ComponentAssessment figures, DateOnly until) =>
        Objection(figures, figures.Code.LifeEnds, until);

    /// <summary>
    /// Moves the date if the component has a deferral that may stand, and otherwise says why it does not.
    /// </summary>
    public static ComponentAssessment Apply(ComponentAssessment figures, ComponentForecast component)
    {
        var due = figures.NextInspection!;
        if (component.Deferral is not { } deferral || deferral.Until <= due.Date)
        {
            return figures;
        }

        var lifeEnds = new[] { component.Safeguards?.FirstLifeEnds, component.Safeguards?.EstimateEnds }.Min();
        var objection = component.DeferredBelief is null
            ? "The wall cannot be forecast, so the risk of waiting is unknown. Read it first."
            : Objection(figures, lifeEnds, deferral.Until);
        if (objection is not null)
        {
            var voided = new VoidDeferral(deferral.Until, deferral.Reason, deferral.Recorded.By, objection);
            var reason = $"{due.Reason} Its deferral to {deferral.Until.Iso()} has no effect.";
            return figures with
            {
                NextInspection = due with { Reason = reason, VoidDeferral = voided },
                Flags = [.. figures.Flags, ComponentFlags.DeferralVoid],
            };
        }

        var forecast = new DatedForecast(component.DeferredBelief!.Forecast(), component.DeferredMinimum);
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

    private static string? Objection(ComponentAssessment figures, DateOnly? lifeEnds, DateOnly until) =>
        figures.Concerns is null
            ? Objection(figures.Flags.Contains(ComponentFlags.BelowMinimum), lifeEnds, until)
            : MayBeThrough;

    private static string? Objection(bool isBelowMinimum, DateOnly? lifeEnds, DateOnly until)
    {
        if (isBelowMinimum)
        {
            return "The wall is below its minimum, and a deferral cannot move such a wall. Repair or replace it, or have an assessment of it accepted.";
        }

        return lifeEnds is { } end && until > end
            ? $"Its remaining life ends on {end.Iso()}, and a deferral cannot pass that day. Choose an earlier date, or read the wall."
            : null;
    }

    private static double MinimumOrHole(ComponentDetails details, WallLife wall)
    {
        try
        {
            return WallLimits.For(details, wall.NominalMm, PlantSettings.Default.Plant).CodeMm ?? 0;
        }
        catch (ModelRefusedException refusal)
        {
            throw new RefusedException(
                $"'{details.Id}' cannot be deferred while its minimum is unknown. {refusal.Message}",
                RefusalKind.Conflict
            );
        }
    }
}
