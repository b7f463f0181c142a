using System.Text;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Actions;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Importing;
using RbiPlatform.Intake;

namespace RbiPlatform.Rules.Tests.Sequences;

/// <summary>The register, the settings, imports and actions. Forms and sheets are often older than a colleague's change.</summary>
internal static class FormMoves
{
    private const string Why = "Because.";

    public static Func<Turn, Move?>[] All { get; } =
    [
        SaveRow,
        SaveRow,
        ReviseRows,
        SaveSettings,
        WithdrawSettingsChange,
        Import,
        Import,
        WithdrawAnImport,
        Raise,
        Update,
        Update,
    ];

    public static SourceFile File(string name, string text) => new(name, Encoding.UTF8.GetBytes(text));

    private static Move? SaveRow(Turn turn)
    {
        if (
            turn.World.Plant.History.Component(turn.Wall, turn.Since)?.Details is not { } read
            || turn.History?.Details is not { } present
        )
        {
            return null;
        }

        var edit = turn.Pick<Func<ComponentDetails, ComponentDetails>>(
            row => row with { MinimumMm = 4 },
            row => row with { MinimumMm = 5.5 },
            row => row with { PressureMpa = 3 },
            row => row with { YieldStrengthMpa = 200 },
            row => row with { ConsequenceCategory = "E" },
            row => row with { Circuit = "C-2" }
        );
        var expected = World.Text(edit(read)) == World.Text(read) ? present : edit(present);
        return new Move(new SaveComponent(edit(read), Why, turn.By) { Since = turn.Since }, () =>
        {
            Assert.Equal(World.Text(expected), World.Text(turn.History!.Details));
            var isWorse =
                expected.MinimumMm > turn.History.AcceptedRow?.MinimumMm
                || expected.PressureMpa > turn.History.AcceptedRow?.PressureMpa
                || expected.YieldStrengthMpa < turn.History.AcceptedRow?.YieldStrengthMpa;
            Assert.False(
                isWorse && turn.Figures.Acceptance is { Lapsed: null },
                "An acceptance outlived a worse input."
            );
        })
        {
            Cause = expected.Circuit == present.Circuit ? "register row" : "new in this circuit",
            MayClose = true,
            Undo = turn.WithdrawalOfNext(),
        };
    }

    private static Move ReviseRows(Turn turn)
    {
        var values = new ComponentDetails("") { PipingClass = turn.Pick(1, 2, 3) };
        return new Move(new ReviseComponents(["A", "B"], values, Why, turn.By), () =>
            Assert.All(["A", "B"], id =>
                Assert.Equal(values.PipingClass, turn.World.Plant.History.Component(id)!.Details.PipingClass)
            )
        )
        {
            Cause = "register row",
        };
    }

    private static Move SaveSettings(Turn turn)
    {
        var history = turn.World.Plant.History;
        var edit = turn.Pick(
            """{"horizonYears": 3}""",
            """{"horizonYears": 8}""",
            """{"risk": {"defaultConsequence": "D"}}""",
            """{"inspection": {"halfLifeBinding": true}}"""
        );
        var read = history.Settings(turn.Since);
        var isEdited = JsonMerge
            .Differing(PlantSettings.ParseObject(read.Json), PlantSettings.ParseObject(read.Merged(edit)))
            .Any();
        var expected = World.Text((isEdited ? history.Settings().With(edit) : history.Settings()).Plant);
        var before = World.Text(history.Settings().Plant);
        return new Move(new ChangeSettings(read.Merged(edit), Why, turn.By) { Since = turn.Since }, () =>
            Assert.Equal(expected, World.Text(history.Settings().Plant))
        )
        {
            Cause = "settings",
            Undo = expected == before ? null : () => new WithdrawSettings(history.Position, Why, turn.By),
        };
    }

    private static Move? WithdrawSettingsChange(Turn turn)
    {
        var history = turn.World.Plant.History;
        var before = history.Settings().Json;
        return turn.Pick(history.Stored(StreamId.Settings)) is { Fact: not null } change
            ? new Move(new WithdrawSettings(change.Position, Why, turn.By), () =>
                Assert.NotEqual(before, history.Settings().Json)
            )
            {
                Cause = "settings",
            }
            : null;
    }

    private static Move Import(Turn turn)
    {
        var (id, isEngineer, day) = (
            turn.World.Plant.Now.NewId,
            turn.Chance(0.7),
            turn.Pick("2020-01-01", "2026-03-01")
        );
        var entry = turn.Pick("7", "7.5", "3", "leak");
        var readings = File("r.csv", $"component,date,thickness_mm\n{turn.Wall},{day},{entry}\nB,2025-01-01,7");
        var register = turn.Chance(0.3)
            ? File("g.csv", $"component,consequence_category\n{turn.Wall},{turn.Pick("B", "D")}")
            : null;
        var options = new ImportOptions
        {
            Settings = isEngineer && turn.Chance(0.2) ? $$"""{"horizonYears": {{turn.Pick(2, 6)}}}""" : null,
        };
        return new Move(new ImportFiles(readings, register, options, turn.By, isEngineer), () =>
        {
            var again = turn
                .World.Plant.Try(new ImportFiles(readings, null, new ImportOptions(), turn.By, isEngineer))
                .Answer(0)
                .Counts;
            Assert.True(again.Errors > 0 || (again.NewReadings, again.PossibleHoles) == (0, 0));
        }) { Undo = () => new WithdrawImport(id, Why, turn.By) };
    }

    private static Move? WithdrawAnImport(Turn turn)
    {
        List<ImportRecord> Imports() =>
            ImportReader.Imports([.. turn.World.Plant.History.Stream<Fact>(StreamId.Imports)]);

        return turn.Pick(Imports())?.Import.Id is { } id
            ? new Move(new WithdrawImport(id, Why, turn.By), () =>
                Assert.NotNull(Imports().Single(one => one.Import.Id == id).Withdrawn)
            )
            {
                MayClose = true,
            }
            : null;
    }

    private static Move Raise(Turn turn)
    {
        var request = new ActionRequest(
            turn.Wall,
            turn.Pick(ActionKinds.Repair, ActionKinds.Widen),
            turn.Today.AddDays(30),
            "Look."
        );
        return new Move(new RaiseAction(request, turn.By), () =>
            Assert.Empty(turn.World.Plant.Try(new RaiseAction(request, turn.By)).Facts)
        );
    }

    /// <summary>A row of maintenance's sheet, which holds every column as it was exported.</summary>
    private static Move? Update(Turn turn)
    {
        RepairAction Present(string id) => turn.World.Plant.Decisions.Actions.Single(action => action.Id == id);

        if (turn.Pick([.. turn.World.Plant.Decisions.Actions]) is not { } present)
        {
            return null;
        }

        var facts = turn.World.Plant.Decisions.ActionFactsAsync([present.Id]).GetAwaiter().GetResult()[present.Id];
        var read = ActionHistory.From(present.Id, facts.Take(turn.Pick(1, 2, facts.Count))).Action;
        var update = new ActionUpdate(present.Id)
        {
            Version = read.History.Count,
            WorkOrder = turn.Pick(read.WorkOrder, "W-1", "W-2"),
            State = turn.Pick(read.State, read.State, ActionStates.Planned, ActionStates.Done, ActionStates.Cancelled),
            Note = "Noted.",
        };
        return new Move(new UpdateActions([update], turn.By, IsEngineer: true), () =>
        {
            Assert.Equal(
                update.WorkOrder == read.WorkOrder ? present.WorkOrder : update.WorkOrder,
                Present(present.Id).WorkOrder
            );
            Assert.True(
                update.State != read.State || Present(present.Id).State == present.State,
                "A stale sheet undid a state."
            );
        });
    }
}
