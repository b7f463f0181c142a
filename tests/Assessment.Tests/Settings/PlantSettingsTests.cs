using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts;

namespace RbiPlatform.Assessment.Tests.Settings;

public sealed class PlantSettingsTests
{
    [Fact]
    public void A_circuit_overrides_key_by_key_and_null_leaves_a_key_to_be_learned()
    {
        var settings = PlantSettings.Parse(
            """
            { // Comments are allowed.
              "measurementSdMm": 0.2, "gamma": {"cov": 0.5, "priorScale": 2},
              "circuits": {"A/1": {"measurementSdMm": null, "gamma": {"cov": 1}}},
            }
            """
        );
        Assert.Equal(
            (null, 1, 2),
            (settings.For("A/1").MeasurementSdMm, settings.For("A/1").Gamma.Cov, settings.For("A/1").Gamma.PriorScale)
        );
        Assert.Equal((0.2, 0.5), (settings.For("B").MeasurementSdMm, settings.For("B").Gamma.Cov));
    }

    [Theory]
    [InlineData("""{"gamma": {"cv": 1}}""", "'gamma.cv' is unknown")]
    [InlineData("""{"circuits": {"A": {"modle": "dlm"}}}""", "'circuits.A.modle' is unknown")]
    [InlineData("""{"gamma": {"cov": "1"}}""", "'gamma.cov' has the wrong kind")]
    [InlineData("""{"gamma": {"cov": -1}}""", "'gamma.cov' must lie between")]
    [InlineData("""{"gamma": null}""", "'gamma' has the wrong kind")]
    [InlineData("""{"model": "weibull"}""", "'model' must be")]
    [InlineData("""{"risk": {"probabilityLimits": [0.1, 0.2, 0.3, 0.4, 0.5]}}""", "'risk.probabilityLimits' must")]
    [InlineData("{\n\"seed\": 1\n\"model\"}", "line 3")]
    [InlineData("[]", "one JSON object")]
    public void A_wrong_setting_is_refused_by_name(string json, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<RefusedException>(() => PlantSettings.Parse(json)).Message,
            StringComparison.Ordinal
        );
}
