using RbiPlatform.Assessment.Campaigns;
using RbiPlatform.Assessment.Designs;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Design.Campaigns;

namespace RbiPlatform.Assessment.Versions.V1;

/// <summary>The readings that limits call for before a campaign's horizon.</summary>
internal static class CampaignDutiesV1
{
    /// <summary>In the order in which they are paid for: what is required, what cannot be forecast, then by risk for each unit of cost.</summary>
    public static CampaignDuty[] Of(IReadOnlyList<CampaignGroup> groups, CampaignCalendar calendar) =>
        [
            .. groups
                .SelectMany(
                    (group, circuit) => group.Members.SelectMany((_, wall) => Of(group, circuit, wall, calendar))
                )
                .OrderByDescending(duty => duty.Due is null)
                .ThenBy(duty => duty.Repeats)
                .ThenByDescending(duty => (float)(duty.Member.Risk / Math.Max(1e-9, duty.Member.Wall.InspectionCost))),
        ];

    private static IEnumerable<CampaignDuty> Of(CampaignGroup group, int circuit, int wall, CampaignCalendar calendar)
    {
        var member = group.Members[wall];
        if (Reachability.Of(member.Details) == Reach.Required)
        {
            yield return new CampaignDuty(
                new Duty(
                    circuit,
                    wall,
                    0,
                    member.Due is { } limit ? calendar.LastBy(limit.Date) : calendar.Shutdowns.Count - 1
                ),
                member,
                null
            );
        }

        if (member.Due is not { } due)
        {
            yield break;
        }

        // A maximum interval that ends before the horizon needs the wall's own reading, and may come round again.
        var latest = calendar.LastBy(due.Date);
        var lapses =
            member is { Maximum: { } longest, LastSeen: { } seen }
            && Years.After(seen, longest.Years) < calendar.Horizon;
        var enough =
            due.Rule == DueRule.RiskLimit && !lapses && group.Members.Count > 1
                ? CampaignDuties.EnoughVariance(group, wall, latest)
                : 0;
        var lasts = Enumerable
            .Range(0, latest)
            .FirstOrDefault(
                i =>
                    member.Maximum is not { } most
                    || Years.After(calendar.Shutdowns[i], most.Years) >= calendar.Horizon,
                latest
            );
        yield return new CampaignDuty(new Duty(circuit, wall, lasts, latest, enough), member, due);

        while (
            latest < calendar.Shutdowns.Count - 1
            && member.Maximum is { } maximum
            && CampaignPlannerV1.IntervalAfter(calendar.Shutdowns[latest], maximum) is var again
            && again.Date < calendar.Horizon
        )
        {
            latest = Math.Max(latest + 1, calendar.LastBy(again.Date));
            yield return new CampaignDuty(new Duty(circuit, wall, latest, latest), member, again, Repeats: true);
        }
    }
}
