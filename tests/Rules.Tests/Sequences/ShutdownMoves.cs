using System.Text;
using RbiPlatform.Assessment.Shutdowns;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Shutdowns;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Importing;
using RbiPlatform.Intake;

namespace RbiPlatform.Rules.Tests.Sequences;

/// <summary>A campaign's terms, pins, moves of its dates, its plans and their results.</summary>
internal static class ShutdownMoves
{
    private const string Why = "Because.";

    public static Func<Turn, Move?>[] All { get; } = [Step, Step, Results];

    private static ShutdownHistory Shutdowns(Turn turn) =>
        turn.World.Plant.Decisions.ShutdownsAsync(HistoryReader.Now).Result;

    private static Move Step(Turn turn)
    {
        var state = turn.World.State();
        var coming = Shutdowns(turn).Terms?.Shutdowns.Where(day => day >= turn.Today).ToList() ?? [];
        var move = coming is []
            ? Terms(turn)
            : turn.Pick<Func<Turn, DateOnly, Move>>(Pin, Pin, Slip, Slip, Slip, Draft)(turn, turn.Pick(coming));
        return move with
        {
            Effect = () =>
            {
                move.Effect();
                Assert.Equal(state, turn.World.State());
            },
        };
    }

    private static Move Terms(Turn turn)
    {
        var terms = new PlantCampaignTerms([turn.Today.AddDays(30), turn.Today.AddYears(3)], turn.Pick(2, 50_000));
        return new Move(new SetPlantCampaignTerms(terms, turn.By), () => Assert.Equal(terms, Shutdowns(turn).Terms));
    }

    private static Move Pin(Turn turn, DateOnly day)
    {
        var work = turn.Pick(
            new WorkId(WorkKinds.Reading, turn.Wall),
            new WorkId(WorkKinds.Repair, turn.Wall),
            new WorkId(WorkKinds.Task, "E-1", "internal")
        );
        var isIn = turn.Pick<bool?>(true, false, null);
        return new Move(new PinWork(day, new PinRequest(work, isIn, Why), turn.By), () =>
            Assert.Equal(
                isIn,
                Shutdowns(turn).Pins.SingleOrDefault(pin => (pin.Shutdown, pin.Work) == (day, work))?.IsIn
            )
        );
    }

    private static Move Slip(Turn turn, DateOnly day)
    {
        var before = Shutdowns(turn);
        if (before.PendingFor(day) is not { To: var to })
        {
            return new Move(new RequestShutdownMove(day, new MoveRequest(turn.Future(), Why), turn.By), () =>
            {
                Assert.NotNull(Shutdowns(turn).PendingFor(day));
                Assert.Equal(before.Terms, Shutdowns(turn).Terms);
            });
        }

        var isApproved = turn.Chance(0.7);
        var plans = turn.World.Plant.Decisions.Plans.Where(plan => before.Follow(plan).ShutdownDay == day).ToList();
        return new Move(new DecideShutdownMove(day, new MoveDecision(to, isApproved, Why), turn.By), () =>
        {
            var (after, now) = (Shutdowns(turn), isApproved ? to : day);
            Assert.Equal((true, !isApproved, null), (after.Has(now), after.Has(day), after.PendingFor(day)));
            Assert.All(plans, plan => Assert.Equal(now, after.Follow(plan).ShutdownDay));
            Assert.Subset(
                after.Pins.Where(pin => pin.Shutdown == now).Select(pin => pin.Work).ToHashSet(),
                before.Pins.Where(pin => pin.Shutdown == day).Select(pin => pin.Work).ToHashSet()
            );
        });
    }

    /// <summary>No finding is left out unsaid, and only what is pinned in or done may pass the budget.</summary>
    private static Move Draft(Turn turn, DateOnly day)
    {
        var (shutdowns, command) = (Shutdowns(turn), new DraftPlan(null, null, turn.By) { Shutdown = day });
        return new Move(command, () =>
        {
            var plan = turn.World.Plant.Decisions.Plans.Last();
            var work = turn.World.Plant.Decisions.ScopeOf(plan).Select(item => item.Id).ToList();
            var isFirst = day == shutdowns.Terms!.Shutdowns.Where(other => other >= turn.Today).Min();
            foreach (
                var wall in turn.World.Walls.Values.Where(wall =>
                    isFirst && wall is { Findings: not null, NextInspection: not null }
                )
            )
            {
                Assert.Contains(
                    new WorkId(WorkKinds.Repair, wall.Id),
                    work.Concat(plan.Shutdown!.WorkLeftOut!.Select(item => item.Id))
                );
            }

            Assert.DoesNotContain(shutdowns.Pins, pin => pin.Shutdown == day && !pin.IsIn && work.Contains(pin.Work));
            Assert.True(
                plan.Shutdown!.Cost <= shutdowns.Terms.Budget
                    || turn.World.Plant.Decisions.ScopeOf(plan).Exists(item => item.IsFixed)
            );
        });
    }

    private static Move Results(Turn turn)
    {
        var (wall, day, id) = (turn.Wall, turn.Today, turn.World.Plant.Now.NewId);
        var isNew = turn.History?.Replacements.All(known => known.On != day) == true;
        var sheet =
            $"scope_item,component,job,date,thickness_mm,work\nrepair,{wall},Replace the wall,{day:O},,replaced\naccess,,Opening,,,";
        var files = new ImportFiles(
            new SourceFile($"scope {id}.csv", Encoding.UTF8.GetBytes(sheet)),
            null,
            new ImportOptions(),
            turn.By,
            IsEngineer: true
        );
        var canReplace = turn.History is { Retired: null } history && !(day < history.Details.Installed);
        return new Move(files, () =>
            Assert.Equal(canReplace || !isNew, turn.History?.Replacements.Any(known => known.On == day) != false)
        )
        {
            MayClose = true,
            Undo = isNew ? () => new WithdrawImport(id, Why, turn.By) : null,
        };
    }
}
