using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Rules.Tests.Sequences;

/// <summary>Inspections and judgements of E-1, which no wall's figures rest on.</summary>
internal static class InspectionMoves
{
    private const string Why = "Because.";
    private const string Id = "E-1";

    public static Func<Turn, Move?>[] All { get; } = [Record, Correct, Exclude, Judge];

    private static EquipmentHistory? HistoryOf(Turn turn) => turn.World.Plant.History.Equipment().List.HistoryOf(Id);

    private static EquipmentAssessment Assessed(Turn turn) =>
        ModelVersion.Newest.AssessEquipment(
            turn.World.Plant.History.Equipment(),
            turn.World.Walls.Values,
            turn.Today,
            only: [Id]
        )[0];

    private static Move Undone(Turn turn, object command, Action effect)
    {
        var record = turn.World.Plant.Now.NewId;
        return new Move(command, effect) { Undo = () => new WithdrawEquipmentRecord(record, null, Why, turn.By) };
    }

    private static Move Record(Turn turn)
    {
        var inspection = new EquipmentInspection(
            Id,
            turn.Today,
            [turn.Pick("cui", "internal")],
            turn.Pick("none", "damage", "repaired")
        )
        {
            Grade = "B",
            Id = $"i{turn.World.Plant.History.Position}",
        };
        return Undone(turn, new RecordInspections([inspection], turn.By, turn.Pick(true, false)), () =>
        {
            Assert.NotNull(HistoryOf(turn)!.InspectionOf(inspection.Id!));
            Assert.True(
                inspection.Finding != "damage"
                    || Assessed(turn) is { Level: >= RiskLevel.MediumHigh, Findings.Count: > 0 }
            );
        });
    }

    private static Move? Correct(Turn turn) =>
        turn.Pick(HistoryOf(turn)?.Inspections ?? [])?.Inspection is { } stored
            ? Undone(
                turn,
                new CorrectInspection(new InspectionCorrection(stored with { Grade = "C" }, Why), turn.By),
                () => Assert.Equal("C", HistoryOf(turn)!.InspectionOf(stored.Id!)!.Inspection.Grade)
            )
            : null;

    private static Move? Exclude(Turn turn) =>
        turn.Pick(HistoryOf(turn)?.Inspections ?? [])?.Inspection.Id is { } id
            ? Undone(turn, new ExcludeInspection(Id, id, Why, turn.By), () =>
                Assert.NotNull(HistoryOf(turn)!.InspectionOf(id)!.Exclusion)
            )
            : null;

    private static Move Judge(Turn turn)
    {
        var until = turn.Today.AddDays(200);
        var (judgement, holds) = turn.Pick<(ThreatJudgement, Func<EquipmentAssessment, bool>)>(
            (new(Id, "cui", Verdicts.RuledOut, Why), piece => piece.RuledOut.Any(threat => threat.Id == "cui")),
            (new(Id, "cui", Verdicts.Credible, Why), piece => piece.Threats.Any(threat => threat.Id == "cui")),
            (new(Id, "cui", Verdicts.Accepted, Why) { Until = until }, piece =>
                piece.Findings.All(finding => finding.Threat != "cui")
            ),
            (new(Id, "internal", Verdicts.Deferred, Why) { Until = until }, piece =>
                piece.Tasks.Any(task => task.Id == "internal" && task.Date == until)
            )
        );
        return Undone(turn, new JudgeThreats([judgement], turn.By), () => Assert.True(holds(Assessed(turn))));
    }
}
