using RbiPlatform.Contracts.Jackets;
using RbiPlatform.Models.Jackets;

namespace RbiPlatform.Assessment.Jackets;

/// <summary>What is known of one member after some of its history. Time runs in whole years, as in the paper.</summary>
internal sealed record MemberState(JacketModel Model, JacketMember Member, Coat Coat)
{
    public required int InspectedIn { get; init; }

    /// <summary>That of the last inspection.</summary>
    public required double DetectionProbability { get; init; }

    public required (int Year, double Mm) MarineGrowth { get; init; }

    public required double HurricaneLossProbability { get; init; }

    /// <summary>The damage state that was found and not yet repaired.</summary>
    public int KnownDamage { get; init; }

    /// <summary>The member as its row describes it.</summary>
    public static MemberState Described(JacketModel model, JacketMember member)
    {
        var settings = model.Settings;
        var inspected = member.LastInspection ?? settings.Installed;
        var coat = new Coat(model.Coating, member.LastCoating ?? settings.Installed);
        return new MemberState(
            model,
            member,
            coat.Seen(inspected, member.Coating ?? CoatingCondition.Intact, member.CorrosionMm)
        )
        {
            InspectedIn = inspected,
            DetectionProbability = settings.DetectionProbability,
            MarineGrowth = (inspected, member.MarineGrowthMm ?? 0),
            HurricaneLossProbability = model.Overload.LossProbability(settings.HurricaneFactor, member.LoadRatio),
        };
    }

    public MemberState After(IJacketRecord record)
    {
        var year = record.Date.Year;
        return record switch
        {
            Hurricane storm when year >= InspectedIn => this with
            {
                HurricaneLossProbability = Math.Max(
                    HurricaneLossProbability,
                    Model.Overload.LossProbability(storm.Factor, Member.LoadRatio)
                ),
            },
            MemberInspection inspection when inspection.Members.Contains(Member.Id) => Inspected(
                year,
                inspection.DetectionProbability
            ) with
            {
                Coat =
                    inspection.CoatingIntact && Coat.Evidence.IndicationAtAge is null
                        ? Coat.Seen(year, CoatingCondition.Intact, null)
                        : Coat,
            },
            MemberFinding finding when finding.Member == Member.Id => Grown(year, finding.MarineGrowthMm) with
            {
                KnownDamage = (int?)(finding.Damage * DamageStates.Lost) ?? KnownDamage,
                Coat = Coat.Seen(year, finding.Coating ?? CoatingCondition.Unknown, finding.CorrosionMm),
            },
            MemberRepair repair when repair.Members.Contains(Member.Id) => repair.Work switch
            {
                RepairWork.Restored => Restored(year),
                RepairWork.Recoated => this with { Coat = Coat.Renewed(year, wallRestored: false) },
                _ => Grown(year, 0),
            },
            _ => this,
        };
    }

    /// <summary>After a repair, and after every planned inspection, the paper takes the member to be made good.</summary>
    public MemberState Restored(int year) =>
        Inspected(year, null).Grown(year, 0) with
        {
            KnownDamage = 0,
            Coat = Coat.Renewed(year, wallRestored: true),
        };

    // A record from before the year in the member's row is older news than the row, here and below.
    private MemberState Inspected(int year, double? detectionProbability) =>
        year < InspectedIn
            ? this
            : this with
            {
                InspectedIn = year,
                DetectionProbability = detectionProbability ?? Model.Settings.DetectionProbability,
                HurricaneLossProbability =
                    HurricaneLossProbability * (1 - Model.Settings.Overload.DetectionProbability),
            };

    private MemberState Grown(int year, double? thicknessMm) =>
        thicknessMm is { } mm && year >= MarineGrowth.Year ? this with { MarineGrowth = (year, mm) } : this;
}
