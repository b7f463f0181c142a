using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Uncertainty;

namespace RbiPlatform.Rules.Tests;

public sealed class SettingsTests : Specification
{
    private static readonly UncertaintyFactor Dry = new("dry", "C-1", "The gas stays dry", Degree.High)
    {
        Sensitivity = Degree.Low,
    };

    [Fact]
    public void Settings_are_recorded_only_if_they_differ()
    {
        var change = new ChangeSettings("""{"horizonYears": 7}""", "Longer.", Erin);

        When(change).Then<SettingsChanged>();
        When(change).ThenNothing();
        Refuses(change with { Reason = null }, "The reason");
        Refuses(change with { Json = """{"horizon": 7}""" }, "horizon");
    }

    [Fact]
    public void Campaign_terms_are_checked_and_can_be_withdrawn()
    {
        var terms = new PlantCampaignTerms([Today.AddYears(1)], 1_000);

        Assert.Equal(terms, When(new SetPlantCampaignTerms(terms, Erin)).Then<PlantCampaignTermsSet>().Terms);
        Refuses(new SetPlantCampaignTerms(terms with { Shutdowns = [] }, Erin), "shutdown");
        Assert.Null(When(new SetPlantCampaignTerms(null, Erin)).Then<PlantCampaignTermsSet>().Terms);
    }

    [Fact]
    public void A_factor_needs_a_circuit_and_a_sensitivity()
    {
        Refuses(new SetFactor(Dry, Erin), "no component belongs");
        GivenWall();

        Refuses(new SetFactor(Dry with { Sensitivity = null }, Erin), "has no sensitivity");
        Assert.Equal(Dry, When(new SetFactor(Dry, Erin)).Then<UncertaintyFactorSet>().Factor);
    }

    [Fact]
    public void A_factor_is_closed_once_with_a_reason()
    {
        GivenWall();
        Given(new SetFactor(Dry, Erin));

        Refuses(new CloseFactor("dry", "", Erin), "The reason");
        When(new CloseFactor("dry", "Monitored.", Erin)).Then<UncertaintyFactorClosed>();
        Refuses(new CloseFactor("dry", "Monitored.", Erin), "'dry'", RefusalKind.NotFound);
    }
}
