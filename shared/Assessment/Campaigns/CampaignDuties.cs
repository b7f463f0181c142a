using RbiPlatform.Assessment.Designs;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Design.Campaigns;

namespace RbiPlatform.Assessment.Campaigns;

/// <param name="Due">The limit behind it. Null where the register requires the reading, or it is the wall's turn.</param>
/// <param name="Repeats">Whether it follows an earlier reading in the same campaign.</param>
internal sealed record CampaignDuty(Duty Duty, CampaignMember Member, NextInspection? Due, bool Repeats = false)
{
    /// <summary>For a repeat, the day on which the reading before it stops being enough.</summary>
    public DateOnly? Again { get; init; }

    /// <summary>
    /// The day on which this reading stops being enough, if that is before the horizon and no shutdown is left.
    /// </summary>
    public DateOnly? Lapses { get; init; }

    /// <summary>Whether it is the turn of a wall that was never read.</summary>
    public bool IsRotation { get; init; }

    public DateOnly? Deadline => Again ?? Member.Deadline ?? Due?.Date;
}

/// <summary>The readings that limits call for before a campaign's horizon.</summary>
internal static class CampaignDuties
{
    /// <summary>
    /// Neighbours' readings stand in for a wall's own if they take off this share of the variance that it would.
    /// </summary>
    private const double EnoughOfOwnReading = 0.9;

    /// <summary>At a probability of a half the margin is zero, and nothing can be divided by it.</summary>
    private const double HighestLimit = 0.49;

    /// <summary>Neighbours' readings must tell something, however wide the margin is.</summary>
    private const double MostVarianceKept = 0.99;

    /// <summary>In the order in which they are paid for, and within each kind by risk for each unit of cost.</summary>
    public static CampaignDuty[] Of(IReadOnlyList<CampaignGroup> groups, CampaignCalendar calendar)
    {
        int Priority(CampaignDuty duty) =>
            duty switch
            {
                { IsRotation: true } => 5,
                { Repeats: true } => 4,
                { Due: null } => 2,
                { Member.IsBelowMinimum: true } => 0,
                _ => duty.Deadline <= calendar.AsOf ? 1 : 3,
            };

        var duties = groups.SelectMany((group, circuit) => Of(group, circuit, calendar));
        return
        [
            .. duties
                .OrderBy(Priority)
                .ThenByDescending(duty => (float)(duty.Member.Risk / Math.Max(1e-9, duty.Member.Wall.InspectionCost))),
        ];
    }

    private static List<CampaignDuty> Of(CampaignGroup group, int circuit, CampaignCalendar calendar)
    {
        var duties = new List<CampaignDuty>();
        foreach (var (wall, member) in group.Members.Index())
        {
            if (Reachability.Of(member.Details) == Reach.Required)
            {
                var latest = calendar.LastBy(member.Deadline ?? calendar.Horizon);
                duties.Add(new CampaignDuty(new Duty(circuit, wall, 0, latest), member, null));
            }

            duties.AddRange(member.Deadline is null ? [] : Chain(group, circuit, wall, calendar));
        }

        duties.AddRange(Rotation(group, circuit, duties, calendar));
        return duties;
    }

    /// <summary>
    /// Each reading goes in the last shutdown that is in time. It may go earlier only if it then lasts until the
    /// next reading, or until the horizon.
    /// </summary>
    private static IEnumerable<CampaignDuty> Chain(
        CampaignGroup group,
        int circuit,
        int wall,
        CampaignCalendar calendar
    )
    {
        var member = group.Members[wall];
        var first = 0;
        var latest = calendar.LastBy(member.Deadline!.Value);
        DateOnly? again = null;
        while (true)
        {
            // No reading makes a failed wall last, so it is read once, at the first chance.
            var dueAgain = member.IsBelowMinimum ? calendar.Horizon : member.DueAgain[latest];
            var hasNext = dueAgain < calendar.Horizon && latest < calendar.Shutdowns.Count - 1;
            var next = Math.Max(latest + 1, calendar.LastBy(dueAgain));
            var mustLastUntil = hasNext ? calendar.Shutdowns[next] : calendar.Horizon;
            var earliest = Enumerable
                .Range(first, latest - first)
                .FirstOrDefault(shutdown => member.DueAgain[shutdown] >= mustLastUntil, latest);
            var enough =
                again is null && MayRestOnNeighbours(group, member, calendar) ? EnoughVariance(group, wall, latest) : 0;
            var mayRepeat = enough == 0 || !member.IsInferred;
            yield return new CampaignDuty(
                new Duty(circuit, wall, earliest, latest, enough),
                member,
                member.Due,
                Repeats: again is not null
            )
            {
                Again = again,
                Lapses = !hasNext && dueAgain < calendar.Horizon ? dueAgain : null,
            };

            if (!hasNext || !mayRepeat)
            {
                yield break;
            }

            first = latest + 1;
            latest = next;
            again = dueAgain;
        }
    }

    /// <summary>
    /// Only the model's own risk limit can be met by neighbours' readings. Any other needs the wall's own.
    /// </summary>
    private static bool MayRestOnNeighbours(CampaignGroup group, CampaignMember member, CampaignCalendar calendar) =>
        group.Members.Count > 1 && member.OwnReadingBy >= calendar.Horizon && !member.IsBelowMinimum;

    /// <summary>
    /// Enough of the walls that were never read to get round them all while their neighbours may stand in for them.
    /// </summary>
    private static IEnumerable<CampaignDuty> Rotation(
        CampaignGroup group,
        int circuit,
        List<CampaignDuty> duties,
        CampaignCalendar calendar
    )
    {
        var unread = group
            .Members.Index()
            .Where(one => one.Item is { IsInferred: true, Wall.Reachable: true })
            .ToList();
        var years = Years.Between(calendar.AsOf, calendar.Horizon);
        var turns = (int)
            Math.Ceiling(
                unread.Sum(one => Math.Min(1, years / (SafeguardBasis.VouchedIntervals * one.Item.Maximum!.Years)))
            );
        var readAnyway = duties.Where(duty => duty.Duty.EnoughVariance == 0).Select(duty => duty.Duty.Wall).ToHashSet();
        return unread
            .Where(one => !readAnyway.Contains(one.Index))
            .OrderByDescending(one => (float)one.Item.Risk)
            .Take(turns - unread.Count(one => readAnyway.Contains(one.Index)))
            .Select(one => new CampaignDuty(
                new Duty(circuit, one.Index, 0, calendar.Shutdowns.Count - 1),
                one.Item,
                null
            )
            {
                IsRotation = true,
            });
    }

    /// <summary>Neighbours' readings are enough if they bring the margin within the limit, or tell nine tenths of what the wall's own reading would.</summary>
    public static double EnoughVariance(CampaignGroup group, int wall, int shutdown)
    {
        var member = group.Members[wall];
        var space = group.Space;
        var candidate = (shutdown * group.Members.Count) + wall;
        var afterOwn =
            space.Variance[wall]
            - (EnoughOfOwnReading * Math.Pow(space.Link[candidate, wall], 2) / space.Readings[candidate, candidate]);
        var ratio =
            CampaignMember.Shortfall(member.FailureProbability ?? 1)
            / CampaignMember.Shortfall(Math.Min(member.Limit, HighestLimit));

        // A wall that is likely to be below its minimum is never left to its neighbours.
        return ratio <= 0 ? 0 : Math.Max(afterOwn, space.Variance[wall] * Math.Min(MostVarianceKept, ratio * ratio));
    }
}
