using System.Text.Json;
using RbiPlatform.Assessment.Jackets;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models;
using static RbiPlatform.Assessment.Tests.Jackets.PaperJacket;

namespace RbiPlatform.Assessment.Tests.Jackets;

public class JacketReplanningTests
{
    private static readonly DateOnly June = new(2005, 6, 1);
    private static readonly Hurricane Storm = new("storm", June, 0.9);

    [Theory]
    [InlineData(-1, true)]
    [InlineData(0, true)]
    [InlineData(1, false)]
    public void Only_an_inspection_after_a_hurricane_clears_it(int daysAfter, bool due)
    {
        var plan = Plan(
            DeepLeg,
            Case1,
            new() { Hurricanes = [Storm], Inspections = [new("dive", June.AddDays(daysAfter), [DeepLeg.Id])] }
        );

        Assert.Equal(due ? [new(2005, AcceptanceCriterion.Global, Exposure.Hurricane, false)] : [], plan.Visits);
    }

    [Fact]
    public void Records_after_the_as_of_date_or_withdrawn_do_not_count()
    {
        var jacket = new JacketHistory("paper", Case1, [DeepLeg], new() { Hurricanes = [Storm] });

        Assert.Empty(JacketPlanner.Plan(jacket, June.AddDays(-1)).Members[0].Visits);
        Assert.Single(JacketPlanner.Plan(jacket, June).Members[0].Visits);
        Assert.Empty(
            JacketPlanner
                .Plan(
                    jacket.Apply(new JacketRecordWithdrawn("paper", Storm.Id, "Wrong platform", new(default, "test"))),
                    June
                )
                .Members[0]
                .Visits
        );
    }

    [Fact]
    public void Any_history_gives_valid_probabilities_whatever_its_order_of_arrival()
    {
        var random = new Random(2009);
        for (var trial = 0; trial < 40; trial++)
        {
            DateOnly Day() => new(random.Next(2003, 2012), 6, random.Next(1, 3));
            T[] Some<T>(string kind, Func<string, T> make) =>
                [.. Enumerable.Range(0, random.Next(4)).Select(i => make($"{kind}{i}"))];
            var records = new JacketRecords
            {
                Inspections = Some<MemberInspection>("i", id =>
                    new(id, Day(), [Brace.Id]) { DetectionProbability = random.NextDouble(), CoatingIntact = true }
                ),
                Findings = Some<MemberFinding>("f", id =>
                    new(id, Day(), Brace.Id) { Damage = random.Next(5) / 4.0, MarineGrowthMm = random.Next(200) }
                ),
                Repairs = Some<MemberRepair>("r", id => new(id, Day(), [Brace.Id], (RepairWork)random.Next(3))),
                Hurricanes = Some<Hurricane>("h", id => new(id, Day(), 0.5 + random.NextDouble())),
            };
            var reversed = new JacketRecords
            {
                Inspections = [.. records.Inspections.Reverse()],
                Findings = [.. records.Findings.Reverse()],
                Repairs = [.. records.Repairs.Reverse()],
                Hurricanes = [.. records.Hurricanes.Reverse()],
            };

            var plan = Plan(Brace, Case1, records, 2012);

            Assert.Equal(JsonSerializer.Serialize(plan), JsonSerializer.Serialize(Plan(Brace, Case1, reversed, 2012)));
            Assert.All(plan.Years, year => Assert.Equal(1, year.DamageProbabilities.Sum(Math.Abs), 1e-12));
        }
    }

    [Fact]
    public void A_planned_inspection_that_was_never_recorded_is_still_due() =>
        Assert.Equal(2012, Plan(Leg, Mechanical, year: 2012).Inspections[0]);

    [Fact]
    public void A_recorded_inspection_restarts_the_interval_with_its_own_detection_probability()
    {
        int Next(double detection) =>
            Plan(
                Leg,
                Mechanical,
                new() { Inspections = [new("dive", June, [Leg.Id]) { DetectionProbability = detection }] }
            ).Inspections[0];

        Assert.Equal(2013, Next(0.95));
        Assert.Equal(2005, Next(0.5));
    }

    [Fact]
    public void Damage_that_was_found_stays_through_inspections_until_it_is_repaired()
    {
        var dented = new JacketRecords
        {
            Findings = [new("dent", June, DeepBrace.Id) { Damage = 0.5 }],
            Inspections = [new("dive", June.AddDays(1), [DeepBrace.Id])],
        };
        var repaired = dented with { Repairs = [new("clamp", June.AddDays(2), [DeepBrace.Id], RepairWork.Restored)] };

        Assert.Equal(
            new(2005, AcceptanceCriterion.Local, Exposure.KnownDamage, true),
            Assert.Single(Plan(DeepBrace, Case1, dented).Visits)
        );
        Assert.Empty(Plan(DeepBrace, Case1, repaired).Visits);
    }

    [Fact]
    public void A_new_coat_stops_corrosion_but_does_not_bring_back_the_wall()
    {
        var records = new JacketRecords
        {
            Findings = [new("pit", June, Brace.Id) { CorrosionMm = 4 }],
            Repairs = [new("paint", June, [Brace.Id], RepairWork.Recoated)],
        };

        var plan = Plan(Brace, Case1, records);

        Assert.Equal(4, plan.Years[0].ExpectedWallLossMm, 1e-9);
        Assert.True(plan.Visits[0] is { Year: 2005, Repair: true });
    }

    [Fact]
    public void Corrosion_found_under_water_counts() =>
        Assert.Equal(
            Exposure.Corrosion,
            Plan(DeepBrace, Case1, new() { Findings = [new("pit", June, DeepBrace.Id) { CorrosionMm = 5 }] })
                .Visits[0]
                .Exposure
        );

    [Fact]
    public void Marine_growth_calls_for_a_visit_each_time_that_it_has_grown_back()
    {
        var plan = Plan(
            DeepBrace,
            Case1 with
            {
                Exposures = [Exposure.MarineGrowth],
                MarineGrowth = new() { GrowthMmPerYear = 10 },
            }
        );

        // The expected damage passes 0.01 above 100 mm: from 50 mm in 2003, and from none after the cleaning.
        Assert.Equal([2009, 2020], plan.Inspections);
    }

    [Fact]
    public void Damages_add_up_in_the_five_states()
    {
        var year = Plan(
            DeepBrace with
            {
                MarineGrowthMm = 120,
            },
            Case1 with
            {
                Exposures = [Exposure.MarineGrowth],
            },
            new() { Findings = [new("dent", June, DeepBrace.Id) { Damage = 0.25 }] }
        ).Years[0];

        Assert.Equal([0, 0.9, 0.1, 0, 0], year.DamageProbabilities, (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Fact]
    public void Evidence_that_the_tables_rule_out_names_the_member()
    {
        var neverEarly = Case1 with { Corrosion = new() { CoatingClassProbabilities = [0, 0, 0, 0, 0.5, 0.5] } };

        var refusal = Assert.Throws<RefusedException>(() =>
            Plan(Brace with { Coating = CoatingCondition.Indication }, neverEarly)
        );

        Assert.StartsWith("Member 114-115: The evidence on the coating's failure time is impossible", refusal.Message);
    }

    [Fact]
    public void Corrosion_cannot_vanish_without_a_repair() =>
        Assert.Contains(
            "Record the repair",
            Assert
                .Throws<RefusedException>(() =>
                    Plan(
                        Brace with
                        {
                            CorrosionMm = 1,
                        },
                        Case1,
                        new() { Findings = [new("fine", June, Brace.Id) { CorrosionMm = 0 }] }
                    )
                )
                .Message
        );

    [Fact]
    public void A_bad_table_is_refused_by_its_key_and_row()
    {
        var tables = new ShipImpactTables
        {
            Damage = Case1.ShipImpacts.Damage with
            {
                Diagonal =
                [
                    [1, 0, 0, 0, 0],
                    [0.5, 0, 0, 0, 0],
                ],
            },
        };

        Assert.StartsWith(
            "jacket.shipImpacts.damage.diagonal, row 2",
            Assert.Throws<ModelRefusedException>(() => Plan(Leg, Case1 with { ShipImpacts = tables })).Message
        );
    }

    [Fact]
    public void The_plan_warns_when_inspection_cannot_meet_the_limit()
    {
        var plan = JacketPlanner.Plan(
            new("paper", Mechanical with { DetectionProbability = 0.5, MaximumIntervalYears = 20 }, [Leg], new()),
            June
        );

        Assert.StartsWith(
            "From 2005, what an inspection may miss exceeds a limit by itself on 101-201",
            Assert.Single(plan.Warnings)
        );
    }

    [Fact]
    public void A_member_that_no_criterion_calls_for_is_still_seen_at_its_longest_interval()
    {
        var byDefault = Plan(DeepBrace, Case1 with { ToYear = null });

        Assert.Equal([2013, 2023, 2033], byDefault.Inspections);
        Assert.All(byDefault.Visits, visit => Assert.Equal(Safeguards.LongestInterval, visit.Safeguard));
        Assert.Equal([2009, 2015, 2021], Plan(DeepBrace, Case1 with { MaximumIntervalYears = 6 }).Inspections);
    }

    [Fact]
    public void The_papers_study_in_full_warns_that_it_has_no_longest_interval() =>
        Assert.Contains(
            "maximumIntervalYears",
            Assert.Single(JacketPlanner.Plan(new("paper", Case1, [DeepBrace], new()), June).Warnings)
        );

    [Fact]
    public void Without_a_member_limit_the_accepted_probability_is_shared_among_the_members() =>
        Assert.Equal(
            0.4 * 3.36929e-4 / 2,
            JacketPlanner.Plan(new("paper", Case1 with { MemberLimit = null }, [Leg, Brace], new()), June).MemberLimit,
            1e-10
        );
}
