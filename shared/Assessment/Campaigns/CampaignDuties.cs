using RbiPlatform.Assessment.Designs;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Design.Campaigns;

namespace RbiPlatform.Assessment.Campaigns;

/// <param name="Due">The limit behind it. Null where the register requires the reading.</param>
/// <param name="Repeats">Whether it follows an earlier reading in the same campaign.</param>
internal sealed record CampaignDuty(Duty Duty, CampaignMember Member, NextInspection? Due, bool Repeats = false);

/// <summary>The readings that limits call for before a campaign's horizon.</summary>
internal static class CampaignDuties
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
                ? EnoughVariance(group, wall, latest)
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
            && CampaignMember.IntervalAfter(calendar.Shutdowns[latest], maximum) is var again
            && again.Date < calendar.Horizon
        )
        {
            latest = Math.Max(latest + 1, calendar.LastBy(again.Date));
            yield return new CampaignDuty(new Duty(circuit, wall, latest, latest), member, again, Repeats: true);
        }
    }

    /// <summary>Neighbours' readings are enough if they bring the margin within the limit, or tell nine tenths of what the wall's own reading would.</summary>
    private static double EnoughVariance(CampaignGroup group, int wall, int shutdown)
    {
        var member = group.Members[wall];
        var space = group.Space;
        var candidate = (shutdown * group.Members.Count) + wall;
        var afterOwn =
            space.Variance[wall]
            - (0.9 * Math.Pow(space.Link[candidate, wall], 2) / space.Readings[candidate, candidate]);
        var ratio =
            CampaignMember.Shortfall(member.FailureProbability ?? 1)
            / CampaignMember.Shortfall(Math.Min(member.Limit, 0.49));

        // A wall that is likely to be below its minimum is never left to its neighbours.
        return ratio <= 0 ? 0 : Math.Max(afterOwn, space.Variance[wall] * Math.Min(0.99, ratio * ratio));
    }
}
