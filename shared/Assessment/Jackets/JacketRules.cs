using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Jackets;

namespace RbiPlatform.Assessment.Jackets;

/// <summary>What a jacket's members and records must satisfy before they are planned or stored.</summary>
internal static class JacketRules
{
    public const double LargestHurricane = 3;

    private const int MostMembers = 2000;

    public static void Check(JacketHistory jacket, DateOnly today)
    {
        JacketSettingsRules.Check(jacket.Settings);
        Require.Within("The number of members", jacket.Members.Count, 1, MostMembers);
        var members = new Dictionary<string, JacketMember>();
        foreach (var member in jacket.Members)
        {
            Require.Name("A member's id", member?.Id);
            Check(member!, jacket.Settings.Installed, Math.Max(today.Year, jacket.Settings.FromYear ?? 0));
            if (!members.TryAdd(member!.Id, member))
            {
                throw new RefusedException($"Member {member.Id} is listed twice. Keep one of its rows.");
            }
        }

        var ids = new HashSet<string>();
        foreach (var record in jacket.Records.All)
        {
            Require.Name("A record's id", record?.Id);
            if (!ids.Add(record!.Id))
            {
                throw new RefusedException($"Two records have the id {record.Id}. Give each its own.");
            }
        }

        foreach (var record in jacket.Standing)
        {
            Check(record, members, jacket.Settings.Installed, today);
        }
    }

    private static void Check(JacketMember member, int installed, int firstYear)
    {
        var of = $"of member {member.Id}";
        if (!Enum.IsDefined(member.Orientation) || !Enum.IsDefined(member.Zone))
        {
            throw new RefusedException($"The orientation or zone {of} is a number. Give its name.");
        }

        Require.Within($"The thickness {of}", member.ThicknessMm, 1, 500);
        Require.Within($"The rif {of}", member.Rif, 0, 1);
        Require.Within($"The load ratio {of}", member.LoadRatio, 0, 1_000_000);
        Require.Within($"The last inspection {of}", member.LastInspection, installed, firstYear);
        Require.Within($"The last coating {of}", member.LastCoating, installed, firstYear);
        CheckCondition(member, member.Coating, member.CorrosionMm, member.MarineGrowthMm);
        if (
            member.LastInspection is null
            && (
                member.Coating is CoatingCondition.Intact or CoatingCondition.Indication
                || member.CorrosionMm is not null
            )
        )
        {
            throw new RefusedException(
                $"The coating or corrosion {of} has no year. Give the last inspection, at which it was seen."
            );
        }
    }

    private static void Check(
        IJacketRecord record,
        Dictionary<string, JacketMember> members,
        int installed,
        DateOnly today
    )
    {
        Require.Past($"The date of record {record.Id}", record.Date, installed, today);
        Require.OptionalText($"The note of record {record.Id}", record.Note);
        switch (record)
        {
            case Hurricane hurricane:
                Require.Within("The hurricane's load over the design load", hurricane.Factor, 0.01, LargestHurricane);
                break;
            case MemberInspection inspection:
                CheckMembers(inspection.Members);
                Require.Within("The inspection's detection probability", inspection.DetectionProbability, 0, 1);
                break;
            case MemberRepair repair when Enum.IsDefined(repair.Work):
                CheckMembers(repair.Members);
                break;
            case MemberRepair:
                throw new RefusedException("A repair's work is restored, recoated or cleaned. Give one of these.");
            case MemberFinding { Damage: null, Coating: null, CorrosionMm: null, MarineGrowthMm: null }:
                throw new RefusedException(
                    "The finding is empty. Give the damage, the coating's condition, the corrosion or the marine growth."
                );
            case MemberFinding { Damage: not (null or 0 or 0.25 or 0.5 or 0.75 or 1) } finding:
                throw new RefusedException($"The finding's damage is {finding.Damage}. Give 0, 0.25, 0.5, 0.75 or 1.");
            case MemberFinding finding:
                CheckMembers([finding.Member]);
                CheckCondition(members[finding.Member], finding.Coating, finding.CorrosionMm, finding.MarineGrowthMm);
                break;
        }

        void CheckMembers(IReadOnlyList<string>? named)
        {
            if (named is null or [] || named.Any(string.IsNullOrEmpty))
            {
                throw new RefusedException($"Record {record.Id} names no member. Give at least one.");
            }

            if (named.FirstOrDefault(id => !members.ContainsKey(id)) is { } unknown)
            {
                throw new RefusedException(
                    $"Record {record.Id} names member {unknown}, which the jacket does not have. Correct the id, or list the member."
                );
            }
        }
    }

    private static void CheckCondition(
        JacketMember member,
        CoatingCondition? coating,
        double? corrosionMm,
        double? growthMm
    )
    {
        Require.Within($"The corrosion of member {member.Id}", corrosionMm, 0, member.ThicknessMm);
        Require.Within($"The marine growth of member {member.Id}", growthMm, 0, 2000);
        if (coating is { } given && !Enum.IsDefined(given))
        {
            throw new RefusedException(
                $"The coating of member {member.Id} is a number. Give intact, indication or unknown."
            );
        }
    }
}
