using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Ingestion.Importing;
using RbiPlatform.Intake;

namespace RbiPlatform.Rules.Tests.Sequences;

/// <summary>The equipment list. All three walls belong to E-1, and E-2 may share its inventory group.</summary>
internal static class EquipmentMoves
{
    private const string Why = "Because.";

    public static Func<Turn, Move?>[] All { get; } =
    [Lifting(Describe), Lifting(Describe), Lifting(Import), Lifting(Unlist), Withdraw];

    private static EquipmentList ListOf(Turn turn) => turn.World.Plant.History.Equipment().List;

    /// <summary>An acceptance that lapsed by the list's pressure holds again when an engineer takes that pressure back.</summary>
    private static Func<Turn, Move?> Lifting(Func<Turn, Move> move) =>
        turn =>
            move(turn) with
            {
                MayClose = turn.World.Walls.Values.Any(wall =>
                    wall.Acceptance?.Lapsed?.Contains("equipment list", StringComparison.Ordinal) == true
                ),
            };

    private static Move Describe(Turn turn)
    {
        var (id, record) = (turn.Pick("E-1", "E-1", "E-2"), turn.World.Plant.Now.NewId);
        var (header, value) = turn.Pick<(string, CellValue?)>(
            ("fluid", new("diesel")),
            ("fluid", new("steam")),
            ("fluid", null),
            ("operating_pressure_mpa", new(2)),
            ("inventory_group", new("G")),
            ("inventory_kg", new(9_000)),
            ("failure_cost", new(3e7))
        );
        var read = ListOf(turn).HistoryOf(id)?.RowAt(turn.Since)?.Values.GetValueOrDefault(header);
        var expected = value == read ? ListOf(turn).RowOf(id)?.Values.GetValueOrDefault(header) : value;
        var edit = new EquipmentEdit(
            [new EquipmentRow(id, new Dictionary<string, CellValue?> { [header] = value })],
            Why
        )
        {
            Since = turn.Since,
        };
        return new Move(new DescribeEquipment(edit, turn.By), () =>
            Assert.Equal(expected, ListOf(turn).RowOf(id)!.Values.GetValueOrDefault(header))
        )
        {
            Undo = () => new WithdrawEquipmentRecord(record, null, Why, turn.By),
        };
    }

    private static Move Import(Turn turn)
    {
        var (id, fluid) = (turn.World.Plant.Now.NewId, turn.Pick("naphtha", "sour gas", "water"));
        var list = FormMoves.File(
            "e.csv",
            $"tag,fluid,op. press. (bar),inventory group,failure cost\nE-1,{fluid},15,G,\nE-2,crude,9,G,{turn.World.Plant.History.Position}"
        );
        var import = new ImportFiles(null, null, new ImportOptions(), turn.By, IsEngineer: true)
        {
            Tables = new Dictionary<PlantTable, SourceFile> { [PlantTable.EquipmentList] = list },
        };
        return new Move(import, () =>
        {
            Assert.Equal(fluid, ListOf(turn).RowOf("E-1")!.Text(ConsequenceColumns.Fluid));
            Assert.All(turn.World.Walls.Values, wall => Assert.NotEqual(true, wall.Risk?.ConsequenceIsDefault));
        }) { Undo = () => new WithdrawImport(id, Why, turn.By) };
    }

    private static Move Unlist(Turn turn)
    {
        var (id, record) = (turn.Pick("E-1", "E-2"), turn.World.Plant.Now.NewId);
        return new Move(new UnlistEquipment(id, Why, turn.By), () => Assert.Null(ListOf(turn).RowOf(id)))
        {
            Undo = () => new WithdrawEquipmentRecord(record, id, Why, turn.By),
        };
    }

    private static Move? Withdraw(Turn turn) =>
        turn.Pick(ListOf(turn).HistoryOf("E-1")?.Entries ?? [])?.Fact.Record is { } record
            ? new Move(new WithdrawEquipmentRecord(record, "E-1", Why, turn.By), () =>
                Assert.All(ListOf(turn).EntriesOf(record, "E-1"), entry => Assert.NotNull(entry.Withdrawal))
            )
            {
                MayClose = true,
            }
            : null;
}
