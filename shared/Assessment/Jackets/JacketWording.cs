using System.Text.Json;
using MathNet.Numerics.Distributions;
using RbiPlatform.Contracts.Jackets;

namespace RbiPlatform.Assessment.Jackets;

/// <summary>A jacket's plan in words: why a member is due, what was assumed, and where the plan is not enough.</summary>
internal static class JacketWording
{
    public const string NoLongestInterval =
        "With memberLimit and toYear given, the plan follows the paper, and a member may never be inspected. Give maximumIntervalYears.";

    /// <summary>The name that files and settings use.</summary>
    public static string Key(Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    public static string Name(Exposure exposure) =>
        JsonNamingPolicy.KebabCaseLower.ConvertName(exposure.ToString()).Replace('-', ' ');

    public static string Driver(MemberVisit visit) =>
        visit.Safeguard is not null ? "longest interval" : $"{Name(visit.Exposure)} ({Key(visit.Criterion)})";

    public static string Probability(double probability) => probability == 0 ? "0" : $"{probability:0.00e0}";

    public static string Summary(JacketPlan plan) =>
        $"{plan.Members.Count(member => member.Visits.Count > 0)} of {plan.Members.Count} members need {plan.Years.Sum(year => year.Inspections)} inspections "
        + $"from {plan.Years[0].Year} to {plan.Years[^1].Year}. The intact structure's annual collapse probability is {Probability(plan.IntactCollapseProbability)}. "
        + $"A member may add {Probability(plan.MemberLimit)} to it (global criterion), and have an expected damage of {plan.DamageLimit} (local criterion).";

    public static string Why(MemberVisit visit)
    {
        var what = $"{(visit.Repair ? "Repair" : "Inspect")} in {visit.Year}";
        if (visit.Safeguard is not null)
        {
            return $"{what}: it has then gone for its longest interval without an inspection. Both criteria are still met.";
        }

        var why =
            visit.Criterion == AcceptanceCriterion.Global
                ? "it adds too much to the collapse probability"
                : "its expected damage is over the limit";
        var source = visit.Exposure == Exposure.Hurricane ? "a hurricane" : Name(visit.Exposure);
        return $"{what}: {why} ({Key(visit.Criterion)} criterion), mainly from {source}.";
    }

    /// <param name="length">Writes millimetres, with the unit, as the reader prefers them.</param>
    public static string Describe(IJacketRecord record, Func<double, string> length)
    {
        static string List(IReadOnlyList<string> members) =>
            members.Count > 4 ? $"{members.Count} members" : string.Join(", ", members);

        return record switch
        {
            Hurricane storm => $"Hurricane at {storm.Factor} of the design load",
            MemberInspection inspection =>
                $"Inspected {List(inspection.Members)}{(inspection.CoatingIntact ? ", coating intact" : "")}",
            MemberRepair repair => $"{repair.Work} {List(repair.Members)}",
            MemberFinding found => $"Found on {found.Member}: "
                + string.Join(
                    ", ",
                    new[]
                    {
                        found.Damage is { } damage ? $"{100 * damage}% of function lost" : null,
                        found.Coating is { } coating ? $"coating {Key(coating)}" : null,
                        found.CorrosionMm is { } loss ? $"{length(loss)} of corrosion" : null,
                        found.MarineGrowthMm is { } growth ? $"{length(growth)} of marine growth" : null,
                    }.OfType<string>()
                ),
            _ => record.Id,
        };
    }

    public static IEnumerable<string> Assumptions(JacketModel model, IReadOnlyList<JacketMember> members)
    {
        yield return "Each planned inspection finds nothing new, and leaves the member restored, coated and clean. Fatigue is not covered.";
        if (model.LongestIntervalYears is { } longest)
        {
            yield return $"No member goes for more than {longest} years without an inspection (maximumIntervalYears).";
        }

        if (model.Settings.MemberLimit is null)
        {
            yield return $"The member limit shares the accepted collapse probability among {members.Count} members. If the jacket has more, give memberLimit.";
        }

        if (
            Enum.GetValues<Exposure>()
                .Where(exposure => exposure < Exposure.Hurricane)
                .Except(model.Settings.Exposures)
                .ToList()
            is [_, ..] left
        )
        {
            yield return $"Left out by the settings: {string.Join(", ", left.Select(Name))}.";
        }

        var assumedIntact = members.Count(member =>
            member is { LastInspection: not null, Coating: null, CorrosionMm: null }
            && model.Reaches(Exposure.Corrosion, member)
        );
        if (assumedIntact > 0)
        {
            yield return $"Where no condition is given ({assumedIntact} of the members above water), the last inspection is taken to have found the coating intact.";
        }
    }

    public static IEnumerable<string> Warnings(
        JacketModel model,
        int[] years,
        (string Member, int? BeyondInspectionFrom)[] members
    )
    {
        var settings = model.Settings;
        if (settings.ToYear is { } last && last != years[^1])
        {
            yield return $"toYear is {last}, but the plan covers {years[0]} to {years[^1]}: it runs from the present, for 1 to 100 years. Change toYear.";
        }

        if (model.LongestIntervalYears is null)
        {
            yield return NoLongestInterval;
        }

        if (model.Collapse.Probability(settings.Rsr) > Normal.CDF(0, 1, -settings.ReliabilityIndex))
        {
            yield return $"Even undamaged, the structure falls short of a reliability index of {settings.ReliabilityIndex}. No inspection can mend that.";
        }

        foreach (
            var year in members
                .Where(member => member.BeyondInspectionFrom is not null)
                .GroupBy(member => member.BeyondInspectionFrom)
                .OrderBy(group => group.Key)
        )
        {
            yield return $"From {year.Key}, what an inspection may miss exceeds a limit by itself on {string.Join(", ", year.Select(member => member.Member))}. "
                + "Use a technique with a higher detection probability, or protect the member.";
        }
    }
}
