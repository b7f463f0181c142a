using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Scheduling;

/// <summary>Holds a date that an engineer sets against what the plan would then say.</summary>
internal static class DateEffects
{
    /// <param name="wall">Assessed with that fact recorded.</param>
    /// <exception cref="RefusedException">The wall would not be due on that date.</exception>
    public static void Require(ComponentFact fact, ComponentAssessment wall)
    {
        var objection = (fact, wall.NextInspection) switch
        {
            (_, null) => null,
            (InspectionDeferred deferral, { VoidDeferral: { } voided }) =>
                $"cannot be deferred to {deferral.Until.Iso()}. {voided.Why}",
            (InspectionDeferred deferral, { Deferral: null, Date: var due }) =>
                $"is not due until {due.Iso()}, so {deferral.Until.Iso()} would defer nothing. To read it sooner, bring it forward.",
            (InspectionAdvanced advance, { Date: var due }) when due < advance.By =>
                $"is due on {due.Iso()} already, so {advance.By.Iso()} would bring nothing forward. To put it off, defer it.",
            _ => null,
        };
        if (objection is not null)
        {
            throw new RefusedException($"'{wall.Id}' {objection}", RefusalKind.Conflict);
        }
    }
}
