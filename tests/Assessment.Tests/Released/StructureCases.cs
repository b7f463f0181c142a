using RbiPlatform.Contracts;
using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.Contracts.Jackets;

namespace RbiPlatform.Assessment.Tests.Released;

/// <summary>Simulated jackets and groups of hot spots.</summary>
internal static class StructureCases
{
    private const string Id = "S";
    private static readonly DateOnly AsOf = new(2025, 6, 1);

    public static RecordedCase Jacket(Dice dice, int version)
    {
        var settings = new JacketSettings(dice.Whole(1990, 2005), dice.Between(1.6, 2.8))
        {
            ToYear = dice.Maybe(0.8, dice.Whole(2030, 2040)),
            MemberLimit = dice.Maybe(0.4, dice.Pick(1e-6, 2e-5)),
            MaximumIntervalYears = version > 1 ? dice.Maybe(0.3, 6) : null,
            HurricaneFactor = dice.Pick(0, 0, 0.9),
        };
        var members = Enumerable.Range(1, dice.Whole(2, 6)).Select(number => Member(dice, $"M{number}")).ToList();
        List<JacketFact> facts = [new JacketDescribed(Id, settings, members, null, Dice.Stamp)];
        facts.AddRange(Enumerable.Range(1, dice.Whole(0, 8)).Select(number => Record(dice, $"R{number}", members)));
        if (facts.Count > 1 && dice.Chance(0.4))
        {
            facts.Add(new JacketRecordWithdrawn(Id, "R1", "The wrong jacket.", Dice.Stamp));
        }

        return Case(facts);
    }

    public static RecordedCase HotSpots(Dice dice)
    {
        var prior = dice.Maybe(0.6, dice.Pick(Enum.GetValues<NamedPrior>()));
        var terms = new CampaignTerms
        {
            Prior = prior,
            Alpha = prior is null ? dice.Between(0.5, 3) : null,
            Beta = prior is null ? dice.Between(1, 20) : null,
            Target = dice.Pick(0.02, 0.05, 0.1, 0.2),
            DetectionProbability = dice.Pick(1, 1, 0.9, 0.6),
            GroupSize = dice.Maybe(0.5, dice.Pick(40, 60, 300)),
        };
        var corrodedShare = dice.Pick(0, 0, 0.05, 0.4);
        List<CampaignFact> facts = [new CampaignTermsSet(Id, terms, Dice.Stamp)];
        for (var left = dice.Whole(0, 40); left > 0; left--)
        {
            var spot = $"HS-{dice.Whole(1, 40)}";
            var finding = new HotSpotFinding(spot, AsOf.AddDays(dice.Whole(-900, 20)), dice.Chance(corrodedShare));
            facts.Add(new HotSpotInspected(Id, finding, Dice.Stamp));
            if (dice.Chance(0.05))
            {
                facts.Add(new HotSpotResultWithdrawn(Id, spot.ToLowerInvariant(), "A slip.", Dice.Stamp));
            }

            if (dice.Chance(0.06))
            {
                var special = new SpecialCase(spot, "Under a drip.") { Replacement = dice.Maybe(0.5, "HS-41") };
                facts.Add(new HotSpotSetAside(Id, special, Dice.Stamp));
                facts.AddRange(dice.Chance(0.3) ? [new HotSpotReinstated(Id, spot, "No drip.", Dice.Stamp)] : []);
            }
        }

        return Case(facts);
    }

    private static RecordedCase Case(IEnumerable<Fact> facts) =>
        new("", AsOf, [.. facts.Select(fact => CaseFact.Of(Id, fact))]);

    private static JacketMember Member(Dice dice, string id)
    {
        var zone = dice.Pick(Enum.GetValues<MemberZone>());
        var isDry = zone != MemberZone.Underwater;
        var inspected = dice.Maybe(0.8, dice.Whole(2012, 2016));
        return new JacketMember(
            id,
            dice.Pick(Enum.GetValues<MemberOrientation>()),
            zone,
            dice.Pick(9.5, 15.875, 31.75),
            dice.Pick(0.01, 0.6, 0.9, 1),
            dice.Between(2, 50)
        )
        {
            LastInspection = inspected,
            LastCoating = dice.Maybe(0.5, dice.Whole(2006, 2011)),
            Coating = isDry && inspected > 0 ? dice.Pick(Enum.GetValues<CoatingCondition>()) : null,
            MarineGrowthMm = isDry ? null : dice.Maybe(0.7, dice.Between(0, 80)),
        };
    }

    private static JacketFact Record(Dice dice, string id, List<JacketMember> members)
    {
        var day = AsOf.AddDays(-dice.Whole(0, 2900));
        var member = dice.Pick(members);
        var isDry = member.Zone != MemberZone.Underwater;
        var inspection = new MemberInspection(id, day, [member.Id])
        {
            CoatingIntact = dice.Chance(0.5),
            DetectionProbability = dice.Maybe(0.3, 0.7),
        };
        var finding = new MemberFinding(id, day, member.Id)
        {
            Damage = dice.Maybe(0.5, dice.Pick(0, 0.25, 0.5, 1)),
            CorrosionMm = isDry ? dice.Between(0, 3) : null,
            MarineGrowthMm = isDry ? null : dice.Between(0, 120),
        };
        var repair = new MemberRepair(id, day, [member.Id], dice.Pick(Enum.GetValues<RepairWork>()));
        return dice.Pick<JacketFact>(
            new MembersInspected(Id, inspection, Dice.Stamp),
            new MemberFindingRecorded(Id, finding, Dice.Stamp),
            new MembersRepaired(Id, repair, Dice.Stamp),
            new HurricaneObserved(Id, new Hurricane(id, day, dice.Between(0.5, 1.3)), Dice.Stamp)
        );
    }
}
