using System.Text.Json;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Uncertainty;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Uncertainty;

namespace RbiPlatform.Assessment.Tests.Uncertainty;

public class FactorAssessorTests
{
    private static readonly DateOnly Today = new(2021, 1, 1);

    private static readonly PlantHistory Site = PlantHistory.From(
        [
            new("elbow")
            {
                Circuit = "wet gas",
                Installed = new(2020, 1, 1),
                NominalMm = 12,
                MinimumMm = 6,
                RateEstimateMmPerYear = 0.05,
            },
        ],
        [new("first", "elbow", new(2020, 7, 1), 12)],
        PlantSettings.Parse("""{"inspection": {"maximumIntervalYears": 4}}""")
    );

    // The four factors of section 2.2.3 of Berner (2011), and then the three of table A.
    [Theory]
    [InlineData(Degree.Low, Degree.High, FactorImportance.Medium, true)]
    [InlineData(Degree.High, Degree.High, FactorImportance.High, true)]
    [InlineData(Degree.Low, Degree.Medium, FactorImportance.LowMedium, false)]
    [InlineData(Degree.Medium, Degree.High, FactorImportance.MediumHigh, true)]
    [InlineData(Degree.High, Degree.Medium, FactorImportance.MediumHigh, true)]
    public void Importance_is_that_of_the_thesis(
        Degree uncertainty,
        Degree sensitivity,
        FactorImportance importance,
        bool important
    )
    {
        var graded = Assess(new("f", "wet gas", "No MIC", uncertainty) { Sensitivity = sensitivity });

        Assert.Equal((importance, important), (graded.Importance, graded.Important));
    }

    [Theory]
    [InlineData(2, -731, Degree.High)]
    [InlineData(3.5, -183, Degree.Medium)]
    [InlineData(4, 0, Degree.Low)]
    public void Sensitivity_is_how_far_the_date_moves(double intervalYears, int days, Degree sensitivity)
    {
        var graded = Assess(IfWrong($$$"""{"inspection": {"maximumIntervalYears": {{{intervalYears}}}}}"""));

        Assert.Equal((days, sensitivity), (graded.Shift!.Days, graded.Sensitivity));
    }

    [Fact]
    public void Faster_corrosion_moves_the_date_to_where_an_assessment_with_it_puts_it()
    {
        const string Faster = """{"gamma": {"priorScale": 20}}""";
        var expected = ModelVersion
            .Newest.Assess(Site with { Settings = Site.Settings.With(Faster) }, Today)
            .Components[0]
            .NextInspection!.Date;

        var shift = Assess(IfWrong(Faster)).Shift!;

        Assert.Equal(expected, shift.To);
        Assert.True(shift.Days < -365);
    }

    [Fact]
    public void A_judged_sensitivity_stands_if_it_is_the_higher() =>
        Assert.Equal(Degree.High, Assess(IfWrong("{}") with { Sensitivity = Degree.High }).Sensitivity);

    [Fact]
    public void A_sensitivity_that_cannot_be_computed_is_high_and_says_why()
    {
        var graded = Assess(IfWrong("{}") with { Circuit = "gone" });

        Assert.Equal(Degree.High, graded.Sensitivity);
        Assert.Contains("could not be computed", graded.Explanation);
    }

    [Fact]
    public void A_misspelt_setting_is_refused_on_entry() =>
        Assert.Contains(
            "priorScal",
            Assert
                .Throws<RefusedException>(() =>
                    FactorRegister.Check(IfWrong("""{"gamma": {"priorScal": 2}}"""), Site.Settings)
                )
                .Message
        );

    private static UncertaintyFactor IfWrong(string settings) =>
        new("f", "wet gas", "No MIC", Degree.High) { SettingsIfWrong = JsonElement.Parse(settings) };

    private static FactorAssessment Assess(UncertaintyFactor factor) =>
        Assert.Single(ModelVersion.Newest.GradeFactors([factor], Site, Today));
}
