using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plans;

namespace RbiPlatform.Assessment.Tests.Plans;

public sealed class ComparisonTests
{
    private static readonly IReadOnlyList<PlanItem> Items = PlanContents.Items(
        ModelVersion.Newest,
        new Circuit().Assess().Components,
        until: null
    );

    [Fact]
    public void Rounding_passes_but_a_number_beyond_the_tolerance_differs()
    {
        Assert.Empty(Differences(Items[0] with { MinimumMm = 6 + 1e-10 }));
        Assert.Equal("minimumMm", Assert.Single(Differences(Items[0] with { MinimumMm = 6 + 1e-7 })).Path);
    }

    [Fact]
    public void A_date_that_moves_by_a_day_differs() =>
        Assert.Equal(
            "due.date",
            Assert
                .Single(Differences(Items[0] with { Due = Items[0].Due with { Date = Items[0].Due.Date.AddDays(1) } }))
                .Path
        );

    [Fact]
    public void An_item_that_only_one_side_has_differs() =>
        Assert.Equal(
            [Items[0].Component, "other"],
            Differences(Items[0] with { Component = "other" }).Select(difference => difference.Item)
        );

    private static IReadOnlyList<Difference> Differences(PlanItem first) =>
        new Comparison().Add(Items, [first, .. Items.Skip(1)], item => item.Component).Result("P-1", "Plan").Examples;
}
