using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Contracts.Shutdowns;

namespace RbiPlatform.Reporting.Plans;

/// <param name="ClosedOn">The day of the reading or the replacement that closed it.</param>
internal sealed record TrackedItem(PlanItem Item, DateOnly? ClosedOn)
{
    /// <summary>"open", "done", "bad-result", "replaced" or "retired".</summary>
    public string Outcome { get; init; } = Outcomes.Open;

    /// <summary>The id of the wall's open action, if it has one.</summary>
    public string? Action { get; init; }

    /// <param name="now">As the plan's window left it.</param>
    public static TrackedItem Of(Plan plan, WorkWindow window, PlanItem item, LiveDate now, DateOnly today)
    {
        var flags = now.Flags ?? [];
        var readOn =
            window.Holds(now.LastRead)
            && (
                item.Work?.IsDone == true
                || now.LastRead != item.LastReading?.Date
                || now.LastMm != item.LastReading?.ThicknessMm
            )
                ? now.LastRead
                : null;
        var isNewHole =
            today >= window.From
            && flags.Contains(ComponentFlags.PossibleHole)
            && item.Flags?.Contains(ComponentFlags.PossibleHole) == false;
        if (
            isNewHole
            || (readOn is not null && (Ranking.HasFailed(flags) || flags.Contains(ComponentFlags.SurpriseThin)))
        )
        {
            return new TrackedItem(item, readOn) { Outcome = Outcomes.BadResult };
        }

        // A replacement may be recorded late. It counts if it ends the wall that the plan knew.
        var since = plan.Shutdown is null ? item.LastReading?.Date ?? window.From : window.From;
        if (now.Replaced != item.Replaced && now.Replaced >= since)
        {
            return new TrackedItem(item, now.Replaced) { Outcome = Outcomes.Replaced };
        }

        if (readOn is not null)
        {
            return new TrackedItem(item, readOn) { Outcome = Outcomes.Done };
        }

        return new TrackedItem(item, null)
        {
            Outcome = flags.Contains(ComponentFlags.Retired) ? Outcomes.Retired : Outcomes.Open,
        };
    }
}

/// <summary>Which of a plan's items to list.</summary>
/// <param name="Search">Words that its id, circuit, place or description must all hold.</param>
internal sealed record ItemFilter(
    string? Search = null,
    string? Outcome = null,
    string? Site = null,
    string? ProcessUnit = null,
    string? Equipment = null,
    string? Circuit = null
)
{
    public List<TrackedItem> Apply(List<TrackedItem> items)
    {
        if (!string.IsNullOrEmpty(Outcome) && !Outcomes.OfItems.Contains(Outcome))
        {
            throw new RefusedException(
                $"'{Outcome}' is not an outcome. Give one of: {string.Join(", ", Outcomes.OfItems)}."
            );
        }

        var part = PlantPart.Of(Site, ProcessUnit, Equipment, Circuit);
        bool Matches(PlanItem item) =>
            part?.Contains(item.Place, item.Circuit) != false
            && SearchWords.AreIn(
                Search,
                item.Component,
                item.Circuit,
                item.Description,
                item.Place?.ProcessUnit,
                item.Place?.Equipment
            );
        return items.FindAll(tracked =>
            (string.IsNullOrEmpty(Outcome) || tracked.Outcome == Outcome) && Matches(tracked.Item)
        );
    }
}
