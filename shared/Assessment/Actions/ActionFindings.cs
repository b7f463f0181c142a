using RbiPlatform.Assessment.Fitness;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Actions;

/// <summary>A finding that calls for an action.</summary>
internal sealed record ActionFinding(ActionRequest Request, ActionCause Cause);

/// <summary>Finds the walls that need an action: those with an open finding, or too short a life.</summary>
internal static class ActionFindings
{
    public const string ShortLife = "short-life";

    /// <summary>A life that ends within this many years is too short, whether or not a shutdown is planned.</summary>
    private const int LeadYears = 1;

    /// <summary>The gravest of a wall's findings. Null if it has none.</summary>
    /// <param name="shutdown">The next one, if any is planned for the wall.</param>
    public static ActionFinding? Of(ComponentAssessment wall, DateOnly? shutdown)
    {
        if (wall.NextInspection is null)
        {
            return null;
        }

        var read = $"{wall.LastReading?.Date.Iso()} {wall.LastReading?.ThicknessMm}";
        if (wall.Concerns is [.., var concern])
        {
            var cause = concern.Kind ?? FindingKinds.Hole;
            var kind = concern.Kind == FindingKinds.Crack ? ActionKinds.Assess : ActionKinds.Recheck;
            return new ActionFinding(
                new ActionRequest(wall.Id, kind, wall.AsOf, concern.Sentence),
                new ActionCause(cause, $"{cause} {concern.Id}")
            );
        }

        if (wall.Acceptance is { Lapsed: { } lapsed } acceptance)
        {
            var again = new ActionRequest(
                wall.Id,
                ActionKinds.Assess,
                wall.AsOf,
                $"Below minimum, and its acceptance no longer holds. {lapsed}"
            );
            return new ActionFinding(
                again,
                new ActionCause(FindingKinds.BelowMinimum, $"lapsed {acceptance.Until.Iso()} {read}")
            );
        }

        if (AcceptanceRules.Doubt(wall) is { } doubt)
        {
            return new ActionFinding(
                new ActionRequest(wall.Id, ActionKinds.Assess, wall.AsOf, doubt),
                new ActionCause(FindingKinds.BelowMinimum, $"doubted {wall.Acceptance!.Until.Iso()} {read}")
            );
        }

        if (wall.Findings is [var finding, ..])
        {
            var reason =
                wall.NextInspection.Safeguard == Safeguards.BelowMinimum
                    ? wall.NextInspection.Reason
                    : finding.Sentence();
            return new ActionFinding(
                new ActionRequest(wall.Id, ActionKinds.Assess, wall.AsOf, reason),
                new ActionCause(finding.Kind, $"{finding.Kind} {read}")
            );
        }

        return LifeEnds(wall) is { } end && (end < shutdown || end <= wall.AsOf.AddYears(LeadYears))
            ? OfShortLife(wall, end, end < shutdown ? shutdown : null, read)
            : null;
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

    /// <param name="shutdown">The one that the wall will not reach, if there is one.</param>
    private static ActionFinding OfShortLife(ComponentAssessment wall, DateOnly end, DateOnly? shutdown, string read)
    {
        var reason =
            $"Short life: the wall may run only until {end.Iso()}{(shutdown is null ? "" : $", and the next shutdown is on {shutdown?.Iso()}")}.";
        return new ActionFinding(
            new ActionRequest(wall.Id, ActionKinds.Replace, end > wall.AsOf ? end : wall.AsOf, reason),
            new ActionCause(ShortLife, $"{ShortLife} {shutdown?.Iso()} {read}") { Shutdown = shutdown }
        );
    }
}
