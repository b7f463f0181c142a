using RbiPlatform.Contracts.Jackets;
using static RbiPlatform.Assessment.Tests.Jackets.PaperJacket;

namespace RbiPlatform.Assessment.Tests.Jackets;

/// <summary>Tables 8 to 13 of Montes-Iturrizaga et al. (2009). The default damage tables are fitted to them.</summary>
public class PaperCasesTests
{
    private static readonly int[] EveryFiveYears = [2006, 2011, 2016, 2021];
    private static readonly int[] EveryThreeYears = [2005, 2008, 2011, 2014, 2017, 2020, 2023];

    // The paper's plans imply that no wall loss harms a leg. Our default does not, so its cases set that table.
    private static readonly JacketSettings AsInPaper = Case1 with
    {
        Corrosion = new()
        {
            Damage = Case1.Corrosion.Damage with { Vertical = [.. Enumerable.Repeat<double[]>([1, 0, 0, 0, 0], 6)] },
        },
    };

    [Fact]
    public void Case_1_has_every_exposure() =>
        AssertPlans(AsInPaper, EveryFiveYears, EveryThreeYears, [2011, 2019], []);

    [Fact]
    public void Case_2_has_only_mechanical_damage() =>
        AssertPlans(Mechanical, [2015], [2008, 2013, 2017, 2021], [2011, 2019], []);

    [Fact]
    public void Case_3_has_only_corrosion() =>
        AssertPlans(AsInPaper with { Exposures = [Exposure.Corrosion] }, EveryFiveYears, EveryFiveYears, [], []);

    [Fact]
    public void Case_4_doubles_the_rates_and_agrees_but_for_the_diagonal_after_2017()
    {
        var doubled = Mechanical with
        {
            DroppedObjects = new() { RateFactor = 2 },
            ShipImpacts = new() { RateFactor = 2 },
        };

        Assert.Equal([2008, 2013, 2018, 2023], Plan(Brace, doubled).Inspections);
        Assert.Equal([2007, 2011, 2014, 2017, 2020, 2023], Plan(Leg, doubled).Inspections);
        Assert.Equal(
            [2005, 2007, 2009, 2011, 2013, 2015, 2017],
            Plan(DiagonalBrace, doubled).Inspections.Where(year => year <= 2017)
        );
    }

    [Fact]
    public void Case_5_has_a_hurricane_that_moves_only_the_legs() =>
        AssertPlans(
            AsInPaper with
            {
                HurricaneFactor = 0.7,
            },
            EveryFiveYears,
            EveryThreeYears,
            [2005, 2013, 2021],
            [2005]
        );

    [Fact]
    public void Cases_6_to_8_inspect_more_often_only_after_more_than_2_mm_of_corrosion()
    {
        var corrosion = Case1 with { Exposures = [Exposure.Corrosion] };
        int[] Intervals(double measuredMm)
        {
            var years = Plan(Brace with { CorrosionMm = measuredMm }, corrosion).Inspections;
            return [.. years.Zip(years.Skip(1), (earlier, later) => later - earlier).Distinct()];
        }

        Assert.Equal([5], Intervals(0));
        Assert.Equal([5], Intervals(1));
        Assert.InRange(Assert.Single(Intervals(3)), 1, 4);
    }

    [Theory]
    [InlineData(MemberOrientation.Horizontal, 62)]
    [InlineData(MemberOrientation.Diagonal, 161)]
    public void Dropped_objects_alone_call_for_an_inspection_at_the_papers_multiple(
        MemberOrientation orientation,
        double factor
    )
    {
        MemberPlan At(double times) =>
            Plan(
                DeepBrace with
                {
                    Orientation = orientation,
                },
                Mechanical with
                {
                    DroppedObjects = new() { RateFactor = times },
                }
            );

        Assert.Empty(At(factor - 1).Visits);
        Assert.Equal(
            new(2024, AcceptanceCriterion.Local, Exposure.DroppedObjects, false),
            Assert.Single(At(factor).Visits)
        );
    }

    [Fact]
    public void Legs_are_driven_by_the_global_criterion_and_braces_by_the_local_one()
    {
        Assert.Equal(
            new(2011, AcceptanceCriterion.Global, Exposure.ShipImpacts, false),
            Plan(Leg, AsInPaper).Visits[0]
        );
        Assert.Equal(new(2006, AcceptanceCriterion.Local, Exposure.Corrosion, false), Plan(Brace, AsInPaper).Visits[0]);
    }

    [Fact]
    public void By_default_a_leg_is_inspected_before_it_can_rust_through() =>
        Assert.Equal(Exposure.Corrosion, Plan(Leg, Case1 with { Exposures = [Exposure.Corrosion] }).Visits[0].Exposure);

    private static void AssertPlans(JacketSettings settings, int[] brace, int[] diagonal, int[] leg, int[] deepLeg)
    {
        Assert.Equal(brace, Plan(Brace, settings).Inspections);
        Assert.Equal(diagonal, Plan(DiagonalBrace, settings).Inspections);
        Assert.Equal(leg, Plan(Leg, settings).Inspections);
        Assert.Equal(deepLeg, Plan(DeepLeg, settings).Inspections);
        Assert.Empty(Plan(DeepBrace, settings).Inspections);
        Assert.Empty(Plan(DeepDiagonal, settings).Inspections);
    }
}
