using RbiPlatform.Assessment.HotSpots;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.HotSpots;

namespace RbiPlatform.Assessment.Tests.HotSpots;

public class CampaignTests
{
    private static readonly DateOnly Day = new(2024, 5, 13);
    private static readonly Stamp Stamp = new(default, "test");
    private static readonly CampaignTerms Terms = new() { Prior = NamedPrior.High, Target = 0.3 };

    [Fact]
    public void The_campaign_of_section_3_2_escalates_then_continues_then_stops()
    {
        var eight = Enumerable
            .Range(1, 8)
            .Aggregate(new HotSpotGroupHistory("c", Terms, []), (campaign, i) =>
                campaign.Apply(Inspected($"HS-{i}", false))
            );
        var ninth = eight.Apply(Inspected("HS-9", true));
        var setAside = ninth.Apply(
            new HotSpotSetAside("c", new("HS-9", "A valve drips onto it") { Replacement = "HS-10" }, Stamp)
        );
        var tenth = setAside.Apply(Inspected("HS-10", false));
        var reinstated = tenth.Apply(new HotSpotReinstated("c", "HS-9", "The valve was dry", Stamp));

        Assert.Equal(
            [
                CampaignAdvice.Continue,
                CampaignAdvice.Escalate,
                CampaignAdvice.Continue,
                CampaignAdvice.Stop,
                CampaignAdvice.Escalate,
            ],
            new[] { eight, ninth, setAside, tenth, reinstated }.Select(campaign =>
                campaign.Assess(Day).Assessment.Advice!.Value
            )
        );
        Assert.Contains("HS-10 was chosen in place of HS-9", Assert.Single(setAside.Assess(Day).Assessment.Warnings));
        Assert.Equal(
            "Of 100 hot spots like these, expect about 29 to have significant corrosion. The odds are 9 to 1 that the share is between 12 and 49 in 100.",
            tenth.Assess(Day).Assessment.Wording
        );
    }

    [Fact]
    public void A_hot_spot_that_is_inspected_twice_counts_once() =>
        Assert.Equal(
            1,
            new HotSpotGroupHistory("c", Terms, [])
                .Apply(Inspected("HS-1", false))
                .Apply(Inspected("HS-1", false))
                .Assess(Day)
                .Assessment.Inspected
        );

    [Fact]
    public void A_target_that_the_technique_cannot_reach_escalates()
    {
        var assessment = HotSpotAssessor.Assess(
            Terms with
            {
                Target = 0.05,
                DetectionProbability = 0.3,
                GroupSize = 6,
            },
            0,
            0
        );

        Assert.Equal((null, CampaignAdvice.Escalate), (assessment.Required, assessment.Advice));
        Assert.Contains("this one has 6", Assert.Single(assessment.Warnings));
    }

    [Fact]
    public void A_prior_that_already_meets_the_target_is_warned_of() =>
        Assert.Contains(
            "corrosion is expected",
            Assert.Single(
                HotSpotAssessor
                    .Assess(
                        new()
                        {
                            Alpha = 2,
                            Beta = 8,
                            Target = 0.25,
                        },
                        0,
                        0
                    )
                    .Warnings
            )
        );

    [Fact]
    public void The_curve_crosses_the_target_at_the_required_count()
    {
        var assessment = HotSpotAssessor.Assess(Terms with { DetectionProbability = 0.8, GroupSize = 80 }, 0, 0);

        Assert.Equal(assessment.Required, assessment.Curve.First(point => point.UnfoundShare <= 0.3).Clean);
    }

    [Theory]
    [InlineData(0, 1, 0.1, 0, 0, "alpha")]
    [InlineData(1, double.NaN, 0.1, 0, 0, "beta")]
    [InlineData(1, 1, 1, 0, 0, "target")]
    [InlineData(1, 1, 0.1, 2, 3, "found")]
    public void Numbers_that_cannot_be_are_refused_by_name(
        double alpha,
        double beta,
        double target,
        int inspected,
        int found,
        string name
    ) =>
        Assert.Contains(
            name,
            Assert
                .Throws<RefusedException>(() =>
                    HotSpotAssessor.Assess(
                        new()
                        {
                            Alpha = alpha,
                            Beta = beta,
                            Target = target,
                        },
                        inspected,
                        found
                    )
                )
                .Message
        );

    [Fact]
    public void Every_judgement_needs_its_reason()
    {
        var terms = Terms with
        {
            Circuit = "wet gas",
            PriorReason = "Water lies in the low points",
            TargetReason = "Good hot spots",
        };
        var campaign = new HotSpotGroupHistory("c", terms, []).Apply(Inspected("HS-1", true));
        (CampaignFact Fact, string Cause)[] refused =
        [
            (new CampaignTermsSet("c", terms with { PriorReason = " " }, Stamp), "reason for the prior"),
            (new CampaignTermsSet("c", terms with { TargetReason = null }, Stamp), "reason for the target"),
            (new HotSpotSetAside("c", new("HS-1", ""), Stamp), "reason for setting"),
            (new HotSpotSetAside("c", new("HS-2", "A valve drips"), Stamp), "has no result"),
            (Inspected("HS-1", false), "add a note"),
        ];

        Assert.All(refused, item =>
            Assert.Contains(
                item.Cause,
                Assert.Throws<RefusedException>(() => HotSpotDecisions.IsNew(campaign, item.Fact, Day)).Message
            )
        );
        Assert.False(HotSpotDecisions.IsNew(campaign, Inspected("HS-1", true), Day));
    }

    private static HotSpotInspected Inspected(string name, bool corroded) => new("c", new(name, Day, corroded), Stamp);
}
