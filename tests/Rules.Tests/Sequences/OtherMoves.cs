using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Futures;
using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Rounds;
using RbiPlatform.Contracts.Uncertainty;
using RbiPlatform.History;

namespace RbiPlatform.Rules.Tests.Sequences;

/// <summary>Plans, jobs, hot spots, jackets, factors and field work. None of them may touch a wall.</summary>
internal static class OtherMoves
{
    private const string Why = "Because.";

    public static Func<Turn, Move?>[] All { get; } = [HotSpot, HotSpot, HotSpot, Plan, Other, Other];

    private static Move HotSpot(Turn turn)
    {
        if (turn.World.HotSpots() is null)
        {
            var terms = new CampaignTerms
            {
                Circuit = "C-1",
                Prior = NamedPrior.Even,
                PriorReason = Why,
                Target = 0.1,
                TargetReason = Why,
            };
            return new Move(new SetCampaignTerms("H", terms, turn.By), () =>
                Assert.Equal(terms, turn.World.HotSpots()!.Terms)
            );
        }

        var name = turn.Pick("HS-1", "hs-1", "HS 1", "HS-2");
        HotSpot? Spot() => turn.World.HotSpots()!.Find(name);

        var finding = new HotSpotFinding(name, turn.Past(), turn.Chance(0.5)) { Note = Why };
        var results = turn.World.HotSpots()!.Facts.Count;
        return (Spot()?.SetAside is null ? turn.Pick(1, 1, 2, 2, 3, 4) : turn.Pick(1, 3, 3, 4)) switch
        {
            1 => new Move(new RecordHotSpot("H", finding, turn.By), () =>
            {
                Assert.Equal((finding.Date, finding.Corroded), (Spot()!.Finding.Date, Spot()!.Finding.Corroded));
                Assert.InRange(turn.World.HotSpots()!.HotSpotsOn(turn.Today).Count, 1, 2);
            }) { Undo = () => new WithdrawHotSpotResult("H", name, finding.Date, Why, turn.By) },
            2 => new Move(new SetHotSpotAside("H", new SpecialCase(name, Why), turn.By), () =>
                Assert.NotNull(Spot()!.SetAside)
            ),
            3 => new Move(new ReinstateHotSpot("H", name, Why, turn.By), () => Assert.Null(Spot()!.SetAside)),
            _ => new Move(new WithdrawHotSpotResult("H", name, null, Why, turn.By), () =>
                Assert.Equal(results + 1, turn.World.HotSpots()!.Facts.Count)
            ),
        };
    }

    private static Move Plan(Turn turn)
    {
        var plans = turn.World.Plant.Decisions.Plans.ToList();
        Plan Now() => turn.World.Plant.Decisions.Plans.Last();

        if (plans.Count == 0 || plans[^1].Withdrawn is not null)
        {
            return new Move(new DraftPlan(null, null, turn.By), () =>
                Assert.Equal(turn.World.Walls.Values.Count(wall => wall.NextInspection is not null), Now().Items)
            );
        }

        return turn.Pick(
            new Move(new ApprovePlan(plans[^1].Id, Why, turn.By), () => Assert.NotNull(Now().Approved)),
            new Move(new IssuePlan(plans[^1].Id, turn.By), () => Assert.NotNull(Now().Issued)),
            new Move(new WithdrawPlan(plans[^1].Id, Why, turn.By), () => Assert.NotNull(Now().Withdrawn))
        );
    }

    /// <summary>Their own tests check what these record. Here they must leave the walls alone.</summary>
    private static Move Other(Turn turn)
    {
        var (by, history) = (turn.By, turn.World.Plant.History);
        var terms = new PlantCampaignTerms([turn.Today.AddYears(1)], 1_000);
        var drawing = history.Stream<DrawingFact>(StreamId.Drawings("E-1")).LastOrDefault()?.Drawing ?? "none";
        var assignment = history.Stream<Fact>(StreamId.Assignments).OfType<WorkAssigned>().LastOrDefault()?.Id
            ?? "none";
        var command = turn.Pick<object>(
            new StartDesignJob(new DesignJobRequest { Campaign = terms }, by),
            new StartDesignJob(new DesignJobRequest { Outlook = new OutlookRequest(10) }, by),
            new CancelDesignJob("D-1", by),
            new SetFactor(new UncertaintyFactor("F", "C-1", Why, Degree.Low) { Sensitivity = Degree.Low }, by),
            new CloseFactor("F", Why, by),
            NextForJacket(turn), // Three times, since it stands for three commands.
            NextForJacket(turn),
            NextForJacket(turn),
            new AssignWork(new AssignmentRequest("Monday", "Ian", [turn.Wall]), by),
            new EndAssignment(assignment, by),
            new AddDrawing(new Place(null, null, "E-1"), "Shell", "image", by),
            new PlaceMarker("E-1", drawing, turn.Wall, null, by),
            new RemoveDrawing("E-1", drawing, by),
            new SaveMapping("gauge", new Dictionary<string, string> { ["Wand"] = "thickness_mm" }, by)
        );
        var before = turn.World.State();
        return new Move(command, () => Assert.Equal(before, turn.World.State()));
    }

    private static object NextForJacket(Turn turn) =>
        turn.World.Plant.History.Stream<JacketFact>(StreamId.Jacket("J")).Count() switch
        {
            0 => new DescribeJacket(
                "J",
                new JacketSettings(2000, 2.3),
                [new JacketMember("leg", MemberOrientation.Vertical, default, 25, 0.5, 0.5)],
                Why,
                turn.By
            ),
            1 => new AddJacketRecords(
                "J",
                new JacketRecords { Hurricanes = [new Hurricane("storm", turn.Past(), 0.7)] },
                turn.By
            ),
            _ => new WithdrawJacketRecord("J", "storm", Why, turn.By),
        };
}
