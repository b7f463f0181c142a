using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using static RbiPlatform.Assessment.Tests.Correlated.Welds;

namespace RbiPlatform.Assessment.Tests.Correlated;

public class DesignerTests
{
    private static readonly DesignRequest Dates = new(new(2016, 1, 1), new(2019, 1, 1));

    public static TheoryData<DesignRequest, string> Refusals =>
        new()
        {
            { Dates, "either a scheme" },
            { Dates with { Evaluate = ["weld-1"] }, "names 'weld-1'" },
            { Dates with { Evaluate = [], Budget = 3 }, "as it stands" },
            { Dates with { Horizon = new(2015, 1, 1), Evaluate = [] }, "later horizon" },
            { Dates with { Criterion = DesignCriterion.MaxSd, By = "deck" }, "column 'deck'" },
            {
                Dates with
                {
                    Criterion = DesignCriterion.MaxSd,
                    Required = ["welds-01"],
                    Unreachable = ["welds-01"],
                },
                "both required and unreachable"
            },
            {
                Dates with
                {
                    Criterion = DesignCriterion.MaxSd,
                    Required = ["welds-01", "welds-02"],
                    CostBudget = 1,
                },
                "alone cost 2"
            },
            { Dates with { Criterion = DesignCriterion.TotalCost, LearnVariance = true }, "dlm.varianceLearning" },
        };

    [Fact]
    public void A_design_reads_the_required_avoids_the_unreachable_and_evaluates_to_its_own_figures()
    {
        var plant = Plant(row: row => row.Marked("welds-00", "required").Marked("welds-11", "Unreachable"));

        var design = Design(
            plant,
            Dates with
            {
                Criterion = DesignCriterion.MinMargin,
                Budget = 3,
                Unreachable = ["welds-09"],
            }
        );

        Assert.Equal(
            ["welds-00", "welds-10"],
            design.Selected.Intersect(["welds-00", "welds-09", "welds-10", "welds-11"])
        );
        Assert.Equal(3, design.Readings);
        Assert.Equal(design.TotalCost, Design(plant, Dates with { Evaluate = design.Selected }).TotalCost);
        Assert.InRange(design.MeanSdMm, design.Everything.MeanSdMm, design.Nothing.MeanSdMm);
    }

    [Fact]
    public void Whole_groups_are_chosen_and_the_thin_end_comes_first()
    {
        var design = Design(Plant(), Dates with { Criterion = DesignCriterion.MinMargin, By = "spool", Budget = 1 });
        Assert.Equal(["S2"], design.Groups);
        Assert.Equal(["welds-08", "welds-09", "welds-10", "welds-11"], design.Selected);
    }

    [Fact]
    public void Two_circuits_share_one_budget()
    {
        var plant = PlantHistory.From(
            [.. Register("a"), .. Register("b")],
            [.. Readings("a"), .. Readings("b")],
            PlantSettings.Parse(Welds.Settings)
        );
        var design = Design(plant, Dates with { Criterion = DesignCriterion.MinMargin, Budget = 2 });
        Assert.Equal(["a-11", "b-11"], design.Selected);
    }

    [Fact]
    public void Only_walls_that_were_read_twice_before_teach_the_variance()
    {
        var plant = Plant("""{ "dlm": { "varianceLearning": { "variance": 0.0006, "covariance": 0.0004 } } }""");
        InspectionDesign Scheme(bool learn, params string[] ids) =>
            Design(plant, Dates with { Evaluate = ids, LearnVariance = learn });

        Assert.Equal(0, Scheme(true, "welds-09", "welds-11").VarianceResolved!.Value, 1e-12);
        Assert.Equal(
            Scheme(false, "welds-09", "welds-11").ExpectedLoss!.Value,
            Scheme(true, "welds-09", "welds-11").ExpectedLoss!.Value,
            1e-9
        );
        Assert.InRange(Scheme(true, "welds-08", "welds-10").VarianceResolved!.Value, 0.01, 0.5);
        Assert.NotEqual(
            Scheme(false, "welds-08", "welds-10").ExpectedLoss!.Value,
            Scheme(true, "welds-08", "welds-10").ExpectedLoss!.Value,
            1e-6
        );
        Assert.True(
            Design(plant, Dates with { Criterion = DesignCriterion.TotalCost, LearnVariance = true }).TotalCost
                <= Scheme(true, "welds-08", "welds-10").TotalCost
        );
    }

    [Theory]
    [MemberData(nameof(Refusals), DisableDiscoveryEnumeration = true)]
    public void A_request_that_cannot_be_met_is_refused_with_its_cause(DesignRequest request, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<RefusedException>(() => Design(Plant(), request)).Message,
            StringComparison.Ordinal
        );

    private static InspectionDesign Design(PlantHistory plant, DesignRequest request) =>
        ModelVersion.Newest.Design(plant, AsOf, request, cancel: TestContext.Current.CancellationToken);
}
