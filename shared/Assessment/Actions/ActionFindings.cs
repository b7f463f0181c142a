using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Actions;

/// <summary>A finding that calls for an action.</summary>
internal sealed record ActionFinding(ActionRequest Request, ActionCause Cause);

/// <summary>
/// Finds the walls that need an action: a possible hole, a reading below the minimum, or too short a life.
/// </summary>
internal static class ActionFindings
{
    public const string PossibleHole = "possible-hole";
    public const string BelowMinimum = "below-minimum";
    public const string ShortLife = "short-life";

    /// <summary>The gravest of a wall's findings. Null if it has none.</summary>
    /// <param name="shutdown">The next one, if any is planned for the wall.</param>
    public static ActionFinding? Of(ComponentAssessment wall, DateOnly? shutdown)
    {
        if (wall.NextInspection is not { } due)
        {
            return null;
        }

        if (wall.Concerns is [.., var concern])
        {
            var hole = new ActionRequest(
                wall.Id,
                ActionKinds.Recheck,
                wall.AsOf,
                $"Possible hole on {concern.Date.Iso()}: {concern.Text}"
            );
            return new ActionFinding(hole, new ActionCause(PossibleHole, $"{PossibleHole} {concern.Id}"));
        }

        var read = $"{wall.LastReading?.Date.Iso()} {wall.LastReading?.ThicknessMm}";
        if (wall.Acceptance is { Lapsed: { } lapsed } acceptance)
        {
            var again = new ActionRequest(
                wall.Id,
                ActionKinds.Assess,
                wall.AsOf,
                $"Below minimum, and its acceptance no longer holds. {lapsed}"
            );
            return new ActionFinding(again, new ActionCause(BelowMinimum, $"lapsed {acceptance.Until.Iso()} {read}"));
        }

        if (due.Safeguard == Safeguards.BelowMinimum)
        {
            return new ActionFinding(
                new ActionRequest(wall.Id, ActionKinds.Assess, wall.AsOf, due.Reason),
                new ActionCause(BelowMinimum, $"{BelowMinimum} {read}")
            );
        }

        if (LifeEnds(wall) is { } end && end < shutdown)
        {
            var reason =
                $"Short life: the wall may run only until {end.Iso()}, and the next shutdown is on {shutdown.Value.Iso()}.";
            var cause = new ActionCause(ShortLife, $"{ShortLife} {shutdown.Value.Iso()} {read}")
            {
                Shutdown = shutdown,
            };
            return new ActionFinding(
                new ActionRequest(wall.Id, ActionKinds.Replace, end > wall.AsOf ? end : wall.AsOf, reason),
                cause
            );
        }

        return null;
    }

    /// <summary>
    /// The earlier of the code's life and the model's median. An accepted wall may run until its acceptance
    /// expires.
    /// </summary>
    public static DateOnly? LifeEnds(ComponentAssessment wall)
    {
        if (wall.Acceptance is { Lapsed: null } acceptance)
        {
            return acceptance.Until;
        }

        var byModel = wall.RemainingLifeYears?.Median is { } years ? Years.After(wall.AsOf, years) : (DateOnly?)null;
        return new[] { wall.Code.LifeEnds, byModel }.Min();
    }

    public static DateOnly? NextShutdown(PlantCampaignTerms? terms, ComponentAssessment wall) =>
        terms?.Part?.Contains(wall.Place, wall.Circuit) == false
            ? null
            : terms?.Shutdowns.Where(date => date >= wall.AsOf).Min(date => (DateOnly?)date);
}
