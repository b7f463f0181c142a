using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Fitness;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Contracts.Rounds;
using RbiPlatform.History;

namespace RbiPlatform.Rules.Tests.Sequences;

/// <summary>Readings by every door, and the decisions about a wall.</summary>
internal static class WallMoves
{
    private const string Why = "Because.";

    public static Func<Turn, Move?>[] All { get; } =
    [
        Read,
        Read,
        Read,
        Enter,
        Enter,
        Release,
        ReleaseValid,
        Discard,
        Restore,
        Review,
        Review,
        CloseFinding,
        Replace,
        Retire,
        Defer,
        BringForward,
        CancelDate,
        Accept,
        Accept,
        EndAcceptance,
        Withdraw,
    ];

    private static Move Read(Turn turn)
    {
        var reading = new Reading(
            $"r{turn.Pick(1, 2, 3, 4, 5, 6, 7, 8, 9)}{turn.Wall}",
            turn.Wall,
            turn.Past(),
            turn.Thickness()
        )
        {
            Note = turn.Remark(),
        };
        var isNew = turn.History?.Readings.All(one => one.Reading.Id != reading.Id) == true;
        return new Move(new RecordReadings([reading], turn.By, Confirmed: true), () =>
        {
            Assert.Contains(turn.History!.Readings, one => one.Reading.Id == reading.Id);
            var isOfPresentWall = !(turn.Figures.Replaced >= reading.Date) && !(turn.History.Retired >= reading.Date);
            var isBad =
                reading.Note is "leak at weld" or "crack 20 mm long"
                || (reading.ThicknessMm < turn.Figures.MinimumMm && turn.Figures.Acceptance is not { Lapsed: null });
            var wasClosed = turn.History.ClosedRemarks.Count > 0;
            Assert.True(
                !(isNew && isOfPresentWall && isBad) || wasClosed || turn.Figures.Findings is not null,
                "A bad reading is no finding."
            );
        }) { Cause = "It read", Undo = isNew ? turn.WithdrawalOfNext() : null };
    }

    private static Move Enter(Turn turn)
    {
        var entry = new FieldEntry($"e{turn.Pick(1, 2)}{turn.Wall}", turn.Wall, turn.Today)
        {
            Revision = turn.Pick(0, 1, 2, 3),
            ThicknessMm = turn.Chance(0.8) ? turn.Thickness() : null,
            Note = turn.Remark(),
            Struck = turn.Chance(0.1),
        };
        return new Move(new RecordFieldEntries([entry], "Ian"), () =>
            Assert.Empty(turn.World.Plant.Try(new RecordFieldEntries([entry], "Ian")).Facts)
        );
    }

    private static Move? Release(Turn turn)
    {
        var isEngineer = turn.Chance(0.5);
        var request = new ReleaseRequest(
            Why,
            turn.Chance(0.6) ? new ReadingDraft { ThicknessMm = turn.Thickness() } : null,
            Confirmed: true
        );
        return Waiting(turn) is { } entry
            ? new Move(new ReleaseReading(entry, request, turn.By, isEngineer), () => HasLeft(turn, entry))
            {
                MayClose = isEngineer,
            }
            : null;
    }

    private static Move ReleaseValid(Turn turn) =>
        new(new ReleaseValidReadings("Ian"), () =>
            Assert.Empty(turn.World.Plant.Try(new ReleaseValidReadings("Ian")).Facts)
        );

    private static Move? Discard(Turn turn) =>
        Waiting(turn) is { } entry
            ? new Move(new DiscardReading(entry, Why, turn.By), () => HasLeft(turn, entry))
            {
                MayClose = true,
                Undo = () => new RestoreReading(entry, Why, turn.By),
            }
            : null;

    /// <summary>Any entry at all, however it left and whatever has happened since.</summary>
    private static Move? Restore(Turn turn) =>
        turn.Pick(turn.World.Plant.History.Stays)?.Held is { } held
            ? new Move(new RestoreReading(held.Entry, Why, turn.By), () =>
                Assert.Contains(held, turn.World.Plant.History.Waiting)
            )
            : null;

    private static Move Review(Turn turn)
    {
        var id = turn.Pick([.. turn.History?.Readings.Select(one => one.Reading.Id) ?? []]);
        var (kind, cause, status) = turn.Pick(
            (ChangeKind.Correct, "corrected", (ReadingStatus?)null),
            (ChangeKind.Exclude, "excluded", ReadingStatus.Excluded),
            (ChangeKind.Reinstate, "reinstated", ReadingStatus.Recorded),
            (ChangeKind.Confirm, "confirmed", ReadingStatus.Confirmed)
        );
        var change = new ComponentChange(turn.Wall, kind, Why)
        {
            Reading = id,
            ThicknessMm = status is null ? turn.Thickness() : null,
        };
        return Change(turn, change, cause, () =>
        {
            var recorded = turn.History!.Readings.Single(one => one.Reading.Id == id);
            Assert.Equal(
                (status ?? recorded.Status, change.ThicknessMm ?? recorded.Reading.ThicknessMm),
                (recorded.Status, recorded.Reading.ThicknessMm)
            );
        }) with { MayClose = kind is ChangeKind.Correct or ChangeKind.Exclude };
    }

    private static Move? CloseFinding(Turn turn)
    {
        if (turn.Pick(turn.World.Walls.GetValueOrDefault(turn.Wall)?.Findings ?? []) is not { } finding)
        {
            return null;
        }

        var changes = finding.Entries.Select(id => new ComponentChange(turn.Wall, ChangeKind.Exclude, Why)
        {
            Reading = id,
        });
        return new Move(new RecordChanges([.. changes], turn.By), () =>
            Assert.DoesNotContain(turn.Figures.Findings ?? [], open => open.Entries.Intersect(finding.Entries).Any())
        )
        {
            MayClose = true,
            Undo = finding.Entries.Count == 1 ? turn.WithdrawalOfNext() : null,
        };
    }

    private static Move Replace(Turn turn)
    {
        var change = new ComponentChange(turn.Wall, ChangeKind.Replace, Why)
        {
            Date = turn.Past(),
            ThicknessMm = turn.Pick<double?>(null, 12, 375),
        };
        return Change(turn, change, "replaced", () =>
            Assert.True(change.ThicknessMm != 375 && turn.Figures.Replaced >= change.Date)
        ) with
        {
            MayClose = true,
        };
    }

    private static Move Retire(Turn turn) =>
        Change(turn, new ComponentChange(turn.Wall, ChangeKind.Retire, Why) { Date = turn.Past() }, "retired", () =>
            Assert.True(
                turn.Figures.NextInspection is null || turn.Figures.Flags.Contains(ComponentFlags.ReadAfterRetirement)
            )
        ) with
        {
            MayClose = true,
        };

    private static Move Defer(Turn turn)
    {
        var due = turn.World.Walls.GetValueOrDefault(turn.Wall)?.NextInspection?.Date;
        var until = turn.Chance(0.6) && due > turn.Today ? due.Value.AddDays(30) : turn.Future();
        return Change(turn, new ComponentChange(turn.Wall, ChangeKind.Defer, Why) { Date = until }, "deferred it", () =>
        {
            Assert.Equal(until, turn.Figures.NextInspection!.Date);
            Assert.False(
                turn.Figures.NextInspection.Deferral!.FailureProbability > 10 * turn.Figures.Risk?.ProbabilityLimit
            );
        });
    }

    private static Move BringForward(Turn turn)
    {
        var change = new ComponentChange(turn.Wall, ChangeKind.Defer, Why) { Date = turn.Future(), Forward = true };
        return Change(turn, change, "brought it forward", () =>
            Assert.Equal(change.Date, turn.Figures.NextInspection!.Date)
        );
    }

    private static Move CancelDate(Turn turn) =>
        new(new RecordChanges([new ComponentChange(turn.Wall, ChangeKind.Defer, Why) { Cancel = true }], turn.By), () =>
            Assert.Null(turn.Figures.NextInspection?.Deferral)
        )
        {
            Cause = "cancelled",
            Undo = turn.WithdrawalOfNext(),
        };

    private static Move Accept(Turn turn)
    {
        var sizing = new ThinAreaSizing { LengthMm = 50, OperatingPressureMpa = turn.Pick<double?>(null, 1) };
        var request = new AcceptanceRequest("modified-b31g", turn.Today.AddDays(turn.Pick(20, 200)), Why, sizing);
        return new Move(new AcceptFitness(turn.Wall, request, turn.By), () =>
        {
            Assert.Null(turn.Figures.Acceptance!.Lapsed);
            Assert.Null(turn.Figures.Findings);
            Assert.True(turn.Figures.NextInspection!.Date <= request.Until);
        })
        {
            Cause = "accepted",
            MayClose = true,
            Undo = turn.WithdrawalOfNext(),
        };
    }

    private static Move EndAcceptance(Turn turn) =>
        new(new WithdrawFitness(turn.Wall, Why, turn.By), () => Assert.Null(turn.Figures.Acceptance))
        {
            Cause = "acceptance",
            Undo = turn.WithdrawalOfNext(),
        };

    /// <summary>Any record at all, however much has been built on it since.</summary>
    private static Move Withdraw(Turn turn)
    {
        var before = World.Text(turn.History);
        var position = turn.Pick(turn.World.Plant.History.Stored(StreamId.Component(turn.Wall))).Position;
        return new Move(new WithdrawRecord(turn.Wall, position, Why, turn.By), () =>
            Assert.NotEqual(before, World.Text(turn.History))
        )
        {
            MayClose = true,
        };
    }

    /// <summary>Undone either from the wall's history, or as a file of changes does it.</summary>
    private static Move Change(Turn turn, ComponentChange change, string cause, Action effect) =>
        new(new RecordChanges([change], turn.By), effect)
        {
            Cause = cause,
            Undo = turn.Chance(0.5)
                ? turn.WithdrawalOfNext()
                : () => new RecordChanges([change with { Cancel = true }], turn.By),
        };

    private static string? Waiting(Turn turn) =>
        turn.Pick([.. turn.World.Plant.History.Waiting.Select(held => held.Entry)]);

    private static void HasLeft(Turn turn, string entry) =>
        Assert.DoesNotContain(turn.World.Plant.History.Waiting, held => held.Entry == entry);
}
