using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.Models;

namespace RbiPlatform.Assessment.Jackets;

/// <summary>Inspection years for a jacket's members: each first year in which a criterion fails (Montes-Iturrizaga et al., 2009).</summary>
internal static class JacketPlanner
{
    private const int DefaultYears = 30;
    private const int MostYears = 100;
    private const int DefaultLongestInterval = 10;

    /// <summary>Plans from the records up to a date. An inspection that was planned earlier and not recorded earns no credit.</summary>
    public static JacketPlan Plan(JacketHistory jacket, DateOnly asOf) =>
        Plan(jacket, asOf, LongestInterval(jacket.Settings));

    /// <param name="longestIntervalYears">Null lets a member that meets both criteria go uninspected.</param>
    public static JacketPlan Plan(JacketHistory jacket, DateOnly asOf, int? longestIntervalYears)
    {
        JacketRules.Check(jacket, DateOnly.MaxValue);
        var settings = jacket.Settings;
        var model = new JacketModel(settings, jacket.Members.Count) { LongestIntervalYears = longestIntervalYears };
        var first = Math.Max(Math.Max(asOf.Year, settings.Installed), settings.FromYear ?? 0);
        if (
            jacket.Members.FirstOrDefault(member => member.LastInspection > first || member.LastCoating > first) is
            { } later
        )
        {
            throw new RefusedException(
                $"Member {later.Id} was last inspected or coated after {first}, when the plan starts. Correct the year, or start later."
            );
        }

        int[] years =
        [
            .. Enumerable.Range(first, Math.Clamp(settings.ToYear - first + 1 ?? DefaultYears, 1, MostYears)),
        ];
        IJacketRecord[] records = [.. jacket.Standing.Where(record => record.Date <= asOf)];
        var intact = model.Collapse.Probability(settings.Rsr);
        var members = jacket.Members.Select(member => PlanMember(model, member, records, years)).ToList();
        JacketYear Total(int year, int index)
        {
            var visited = members.Count(member => member.Plan.Visits.Any(visit => visit.Year == year));
            var added = members.Sum(member => member.Plan.Years[index].AddedCollapseProbability);
            return new JacketYear(year, visited, Math.Min(1, intact + added));
        }

        var beyondInspection = members.Select(member => (member.Plan.Id, member.BeyondInspectionFrom));
        return new JacketPlan(
            jacket.Id,
            asOf,
            intact,
            model.MemberLimit,
            settings.DamageLimit,
            [.. years.Select(Total)],
            [.. members.Select(member => member.Plan)],
            [.. JacketWording.Assumptions(model, jacket.Members)],
            [.. JacketWording.Warnings(model, years, [.. beyondInspection])]
        );
    }

    public static JacketSummary Summarise(JacketPlan plan) =>
        new JacketSummary(
            plan.Id,
            plan.Members.Count,
            plan.Years.FirstOrDefault(year => year.Year == plan.AsOf.Year)?.Inspections ?? 0,
            plan.Years.FirstOrDefault(year => year.Inspections > 0)?.Year,
            plan.Years[0].CollapseProbability,
            plan.Warnings.Count
        );

    /// <summary>Null for the paper's study given in full, which has none.</summary>
    private static int? LongestInterval(JacketSettings settings) =>
        settings.MaximumIntervalYears
        ?? (settings is { MemberLimit: not null, ToYear: not null } ? null : DefaultLongestInterval);

    private static (MemberPlan Plan, int? BeyondInspectionFrom) PlanMember(
        JacketModel model,
        JacketMember member,
        IJacketRecord[] records,
        int[] years
    )
    {
        try
        {
            var added = model.Collapse.AddedByDamageState(model.Settings.Rsr, member.Rif);
            var state = records.Aggregate(MemberState.Described(model, member), (known, record) => known.After(record));
            List<MemberVisit> visits = [];
            List<MemberYear> figures = [];
            int? beyondInspectionFrom = null;
            foreach (var year in years)
            {
                var outlook = new MemberOutlook(state, year, added);
                figures.Add(outlook.Figures);
                if (outlook.Visit(model.LongestIntervalYears) is { } visit)
                {
                    visits.Add(visit);
                    state = state.Restored(year);
                    beyondInspectionFrom ??= new MemberOutlook(state, year, added)
                        .Visit(longestIntervalYears: null)
                        ?.Year;
                }
            }

            return (new MemberPlan(member.Id, member.Orientation, member.Zone, visits, figures), beyondInspectionFrom);
        }
        catch (ModelRefusedException refusal)
        {
            throw new RefusedException($"Member {member.Id}: {refusal.Message}");
        }
    }
}
