using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.HotSpots;

namespace RbiPlatform.Rules.Tests;

public sealed class HotSpotTests : Specification
{
    private static readonly SetCampaignTerms Start = new(
        "flare",
        new CampaignTerms
        {
            Circuit = "C-1",
            Prior = NamedPrior.Uniform,
            PriorReason = "Never inspected",
            Target = 0.25,
            TargetReason = "Medium consequence",
        },
        Erin
    );

    private static readonly RecordHotSpot Corroded = new(
        "flare",
        new HotSpotFinding("S-1", Today, Corroded: true),
        Ian
    );

    [Fact]
    public void A_campaign_is_started_once_with_its_reasons()
    {
        Refuses(Start with { Terms = Start.Terms with { PriorReason = null } }, "The reason for the prior");
        When(Start with { MustBeNew = true }).Then<CampaignTermsSet>();
        When(Start).ThenNothing();
        Refuses(Start with { MustBeNew = true }, "a campaign 'flare' already", RefusalKind.Conflict);
    }

    [Fact]
    public void A_finding_needs_its_campaign_and_turns_clean_only_with_a_note()
    {
        Refuses(Corroded, "no campaign 'flare'", RefusalKind.NotFound);
        Given(Start);

        When(Corroded).Then<HotSpotInspected>();
        When(Corroded).ThenNothing();
        Refuses(
            Corroded with
            {
                Finding = Corroded.Finding with { Corroded = false },
            },
            "add a note",
            RefusalKind.Conflict
        );
    }

    [Fact]
    public void An_inspected_hot_spot_is_set_aside_and_reinstated()
    {
        var aside = new SetHotSpotAside("flare", new SpecialCase("S-1", "A valve drips onto it"), Erin);
        var reinstate = new ReinstateHotSpot("flare", "S-1", "The valve was dry", Erin);
        Given(Start);
        Refuses(aside, "Record its result first", RefusalKind.NotFound);
        Given(Corroded);

        When(aside).Then<HotSpotSetAside>();
        When(reinstate).Then<HotSpotReinstated>();
        When(reinstate).ThenNothing();
    }
}
