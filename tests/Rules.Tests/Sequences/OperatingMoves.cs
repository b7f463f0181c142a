using System.Text;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Operating;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Rules.Tests.Sequences;

/// <summary>A window, its data and changes of operation, all on the circuit C-2.</summary>
internal static class OperatingMoves
{
    private const string Why = "Because.";
    private const string Tag = "FI-1";
    private const string Window = "FI-1 standard";

    /// <summary>Each is offered twice, since one needs several before it.</summary>
    public static Func<Turn, Move?>[] All { get; } =
    [SetWindow, Samples, Samples, Mark, Close, Remove, Draft, Decide, Decide];

    /// <summary>All of it that a wall's figures rest on.</summary>
    public static object Inputs(EquipmentList list, DateOnly today) =>
        new
        {
            Outside = list.Process.CountedWindows.SelectMany(window => list.Process.TrackOf(window, today).Outside),
            Applied = list.Changes.Applied.Select(applied => applied.Change),
        };

    private static EquipmentList ListOf(Turn turn) => turn.World.Plant.History.Equipment().List;

    private static List<Excursion> ExcursionsOf(Turn turn) => [.. Excursions.Of(ListOf(turn).Process, turn.Today)];

    private static Move Undone(Turn turn, object command, Action effect)
    {
        var record = turn.World.Plant.Now.NewId;
        return new Move(command, effect) { Undo = () => new WithdrawEquipmentRecord(record, null, Why, turn.By) };
    }

    private static Move SetWindow(Turn turn)
    {
        var window = new OperatingWindow(Tag, turn.Pick(4, 6), null)
        {
            Circuits = ["C-2"],
            AllowedDays = turn.Pick(0, 2),
        };
        return Undone(turn, new SetWindows(new WindowsEdit([window], Why) { Since = turn.Since }, turn.By), () =>
            Assert.Equal(window with { Id = Window }, ListOf(turn).Process.Windows.Single())
        );
    }

    private static Move Remove(Turn turn) =>
        Undone(turn, new RemoveWindow(Window, Why, turn.By), () => Assert.Empty(ListOf(turn).Process.Windows));

    private static Move Samples(Turn turn)
    {
        var (last, value) = (turn.Past(), turn.Pick(1, 8));
        var rows = Enumerable
            .Range(1, 30)
            .Select(ago => $"{Tag},{last.AddDays(-ago):O},{value}")
            .Append($"{Tag},{last:O},8");
        var table = Encoding.UTF8.GetBytes(string.Join('\n', rows.Prepend("tag,time,value")));
        return Undone(turn, new RecordProcessSamples(table, turn.By), () =>
        {
            var (process, day) = (ListOf(turn).Process, last.AddDays(-1));
            var counts = value == 1 && process.Windows is [_] && process.TagOf(Tag).MarkOn(day) is null;
            Assert.True(
                !counts || ExcursionsOf(turn).Exists(excursion => excursion.From <= day && day <= excursion.To)
            );
        });
    }

    private static Move Mark(Turn turn)
    {
        var last = turn.Past();
        var period = new MarkedPeriod(
            Tag,
            turn.Pick(PeriodKinds.Faulty, PeriodKinds.Shutdown),
            last.AddDays(-10),
            last,
            Why
        );
        return Undone(turn, new MarkPeriod(period, turn.By), () =>
            Assert.DoesNotContain(ExcursionsOf(turn), excursion =>
                excursion.From <= period.To && period.From <= excursion.To
            )
        );
    }

    private static Move? Close(Turn turn) =>
        turn.Pick(ExcursionsOf(turn))?.Id is { } id
            ? Undone(turn, new CloseExcursions(new ExcursionJudgement([id], Why), turn.By), () =>
                Assert.False(ExcursionsOf(turn).Single(excursion => excursion.Id == id).IsOpen)
            )
            : null;

    private static Move Draft(Turn turn)
    {
        var change = new OperatingChange("MOC-1", turn.Pick(turn.Past(), turn.Future()), Why)
        {
            Circuits = ["C-2"],
            RateFactor = turn.Pick(1, 2),
            Values = new Dictionary<string, CellValue?> { ["pressure_mpa"] = new(turn.Pick(1.0, 3)) },
        };
        var version = ListOf(turn).Changes.Of(change.Reference)?.Version;
        return new Move(new DraftOperatingChange(new ChangeDraft(change, version), turn.By), () =>
            Assert.Equal(change, ListOf(turn).Changes.Of(change.Reference)!.Change)
        );
    }

    private static Move? Decide(Turn turn)
    {
        if (ListOf(turn).Changes.Of("MOC-1") is not { } stored)
        {
            return null;
        }

        var next = stored.State == ChangeStates.Draft ? ChangeStates.Approved : ChangeStates.Applied;
        var state = turn.Chance(0.2) ? ChangeStates.Dropped : next;
        bool IsNamed(ComponentAssessment wall) =>
            wall.Notes.Any(note => note.Contains("MOC-1", StringComparison.Ordinal));
        return new Move(
            new DecideOperatingChange("MOC-1", new ChangeDecision(state, stored.Version, Why), turn.By),
            () =>
                Assert.All(
                    turn.World.Walls.Values.Where(wall =>
                        wall.ThicknessMm is not null
                        && !wall.Flags.Intersect([ComponentFlags.Retired, ComponentFlags.ReadAfterRetirement]).Any()
                    ),
                    wall => Assert.Equal(state == ChangeStates.Applied && wall.Circuit == "C-2", IsNamed(wall))
                )
        )
        {
            // An acceptance that lapsed by the change's pressure holds again when an engineer drops the change.
            MayClose =
                (stored.State, state) is (ChangeStates.Applied, ChangeStates.Dropped)
                && turn.World.Walls.Values.Any(wall =>
                    wall.Acceptance?.Lapsed?.Contains("pressure is now higher", StringComparison.Ordinal) == true
                ),
        };
    }
}
