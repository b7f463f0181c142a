using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Design.Campaigns;

namespace RbiPlatform.Assessment.Campaigns;

/// <summary>Says why each reading is in a campaign, and what the campaign cannot do.</summary>
internal static class CampaignWording
{
    public static string Summary(PlantCampaign campaign)
    {
        var covered = campaign.CoveredByNeighbours.Count;
        var unpaid = campaign.Unmet.Count(limit => limit.Cause == UnmetCause.Budget);
        return $"It spends {Format.Money(campaign.Cost)} of {Format.Money(campaign.Budget)}, and lowers the expected loss from "
            + $"{Format.Money(campaign.Losses.Without)} to {Format.Money(campaign.Losses.With)}."
            + (covered > 0 ? $" Neighbours' readings cover {covered:N0} of the locations that are due." : "")
            + (
                unpaid > 0
                    ? $" The budget leaves {unpaid:N0} of the limits unmet; {Format.Money(campaign.BudgetForLimits)} would meet them."
                    : ""
            );
    }

    public static CampaignItem Item(Pick pick, CampaignMember member, CampaignDuty? duty, CampaignCalendar calendar)
    {
        var elsewhere = pick.Value > 0 ? 1 - (pick.OwnValue / pick.Value) : 0;
        var worth =
            $"It lowers the expected loss by {Format.Money(pick.Value)}{(elsewhere >= 0.1 ? $", {elsewhere:0%} of that at its neighbours" : "")}";
        var (ground, reason) = duty switch
        {
            null => (CampaignGround.Value, $"{worth}, for a cost of {Format.Money(member.Wall.InspectionCost)}."),
            { IsRotation: true } => (CampaignGround.Limit, Why(duty, calendar)),
            { Due: not null } => (
                CampaignGround.Limit,
                Why(duty, calendar) + (pick.Value > member.Wall.InspectionCost ? $" {worth}." : "")
            ),
            _ => (CampaignGround.Required, "The register marks it required."),
        };
        var replace =
            member.FailureProbability >= 0.5
                ? " It is likely to be below its minimum by the horizon, so be ready to replace it."
                : "";
        return new CampaignItem(
            member.Details.Id,
            member.Details.Circuit,
            calendar.Shutdowns[pick.Shutdown],
            member.Wall.InspectionCost,
            pick.Value,
            ground,
            reason + replace
        );
    }

    /// <summary>Null if the duty is met in time.</summary>
    public static UnmetLimit? Unmet(CampaignDuty duty, Discharge discharge, CampaignCalendar calendar)
    {
        var member = duty.Member;
        var shutdown = calendar.Shutdowns[duty.Duty.Latest];
        var why = Why(duty, calendar);
        UnmetLimit As(UnmetCause cause, string more) =>
            new(
                member.Details.Id,
                member.Details.Circuit,
                duty.Due?.Date ?? shutdown,
                member.FailureProbability,
                cause,
                $"{why} {more}"
            )
            {
                DueAgain = duty.Again,
            };
        return discharge switch
        {
            _ when duty.IsRotation => null,
            Discharge.NoMoney => As(
                UnmetCause.Budget,
                $"The budget does not reach its reading, which costs {Format.Money(member.Wall.InspectionCost)}."
            ),
            Discharge.Unreachable => As(
                UnmetCause.Unreachable,
                "The register marks it unreachable, and other readings do not tell enough."
            ),
            _ when duty.Due is not null && duty.Deadline < shutdown => As(
                UnmetCause.NoShutdownInTime,
                $"No shutdown comes before {shutdown.Iso()}."
            ),
            Discharge.Read when duty.Lapses is { } lapses => As(
                UnmetCause.NoShutdownInTime,
                $"After its reading on {shutdown.Iso()} it will be due again about {lapses.Iso()}, before the horizon. Add a later shutdown, or replace it."
            ) with
            {
                DueAgain = lapses,
            },
            _ => null,
        };
    }

    public static IEnumerable<string> Notes(IReadOnlyList<CampaignGroup> groups, CampaignCalendar calendar)
    {
        var members = groups.SelectMany(group => group.Members).ToList();
        (int Count, string Note)[] notes =
        [
            (members.Count(member => member.CostAssumed), "have no inspection cost, so a reading counts as 1"),
            (
                members.Count(member => member.ReplacementAssumed),
                "have no replacement cost, so they are taken to be replaced once their failure probability passes its limit"
            ),
            (
                members.Count(member => member.FailureProbability is null),
                "have no failure probability, so they are read only where an interval or the register calls for it"
            ),
            (
                members.Count(member =>
                    member.Maximum is { } most && Years.After(calendar.Shutdowns[^1], most.Years) < calendar.Horizon
                ),
                "reach their maximum interval between the last shutdown and the horizon, whatever is read. Add a later shutdown"
            ),
        ];
        return groups
            .Select(group => group.Failure)
            .OfType<string>()
            .Distinct()
            .Concat(
                notes
                    .Where(note => note.Count > 0)
                    .Select(note => $"{note.Count:N0} of {members.Count:N0} components {note.Note}.")
            );
    }

    public static IEnumerable<string> MissedTurns(IEnumerable<(CampaignDuty Duty, Discharge Discharge)> outcomes)
    {
        var missed = outcomes.Count(one => one is { Duty.IsRotation: true, Discharge: Discharge.NoMoney });
        if (missed > 0)
        {
            yield return $"The budget does not reach {Format.Count(missed, "wall")} whose turn it is, among those that were never read.";
        }
    }

    private static string Why(CampaignDuty duty, CampaignCalendar calendar) =>
        duty switch
        {
            { IsRotation: true } => "It was never read, and campaigns take such walls in turn.",
            { Again: { } again } => $"Its earlier reading in this campaign will last only until about {again.Iso()}.",
            { Due: { } due } => Limit(due, duty.Member, calendar),
            _ => "The register marks it required.",
        };

    private static string Limit(NextInspection due, CampaignMember member, CampaignCalendar calendar) =>
        due.Rule switch
        {
            _ when due.Safeguard is not null => $"Due on {due.Date.Iso()}. {due.Reason}",
            DueRule.RiskLimit when due.Date > calendar.AsOf =>
                $"Its failure probability reaches the limit of {Format.Percent(member.Limit)} on {due.Date.Iso()}.",
            DueRule.RiskLimit =>
                $"Its failure probability is already past the limit of {Format.Percent(member.Limit)}.",
            _ => $"Due on {due.Date.Iso()}. {due.Reason}",
        };
}
