using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Rules.Tests.Sequences;

/// <summary>Plays random commands, and checks the platform's promises after each. A feature adds its moves here.</summary>
internal sealed class Sequence(Action<World>? alsoCheck = null)
{
    private static readonly Func<Turn, Move?>[] Moves =
    [
        .. WallMoves.All,
        .. FormMoves.All,
        .. OtherMoves.All,
        .. EquipmentMoves.All,
        .. InspectionMoves.All,
        .. OperatingMoves.All,
        .. ShutdownMoves.All,
    ];

    private readonly World world = new();

    /// <summary>Each command that was sent, and whether it recorded anything.</summary>
    public List<(object Command, bool WasRecorded)> Sent { get; } = [];

    /// <summary>Null if every promise was kept.</summary>
    /// <param name="steps">The seed of each.</param>
    public Exception? Play(IEnumerable<int> steps) => Record.Exception(() => steps.ToList().ForEach(Step));

    /// <summary>Leaves steps out for as long as the sequence still fails.</summary>
    public static List<int> Shrink(List<int> steps, Action<World>? alsoCheck = null)
    {
        for (var index = steps.Count - 1; index >= 0; index--)
        {
            List<int> shorter = [.. steps[..index], .. steps[(index + 1)..]];
            if (new Sequence(alsoCheck).Play(shorter) is not null)
            {
                return Shrink(shorter, alsoCheck);
            }
        }

        return steps;
    }

    private void Step(int seed)
    {
        var turn = new Turn(world, seed);
        if (turn.Chance(0.05))
        {
            var walls = world.Walls;
            world.Plant.History.Today = turn.Today.AddDays(turn.Pick(1, 30, 400));
            world.Assess();
            CheckFindings(walls, mayClose: false);
        }

        if (turn.Chance(0.3))
        {
            world.OpenedAt[turn.By] = world.Plant.History.Position;
        }

        if (turn.Pick(Moves)(turn) is not { } move)
        {
            return;
        }

        var (before, state) = (world.Walls, world.State());
        if (!TrySend(move.Command, out var facts))
        {
            return;
        }

        move.Effect();
        CheckFindings(before, move.MayClose);
        CheckCauses(facts, move.Cause);
        alsoCheck?.Invoke(world);
        if (facts.Count > 0 && move.Undo is { } undo && turn.Chance(0.3))
        {
            var withdrawal = undo();
            Sent.Add((withdrawal, true));
            facts = world.Plant.Record(withdrawal);
            world.Assess();
            Assert.Equal(state, world.State());
            CheckFindings(before, mayClose: false);
            CheckCauses(facts, null);
        }
    }

    private bool TrySend(object command, out IReadOnlyList<NewFact> facts)
    {
        Sent.Add((command, false));
        try
        {
            facts = world.Plant.Record(command);
        }
        catch (RefusedException refusal)
        {
            Assert.EndsWith(".", refusal.Message, StringComparison.Ordinal);
            facts = [];
            return false;
        }

        world.Changes.Clear();
        if (facts.Count > 0)
        {
            Sent[^1] = (command, true);
            world.Assess();
        }

        return true;
    }

    private void CheckFindings(Dictionary<string, ComponentAssessment> before, bool mayClose)
    {
        // A thin value that leaves quarantine as it was sent turns from a possible hole into a reading below the minimum.
        static IEnumerable<bool> Kinds(ComponentAssessment wall) =>
            wall.Findings?.Select(finding => finding.Kind == FindingKinds.Crack) ?? [];

        foreach (var wall in before.Values.Where(_ => !mayClose))
        {
            Assert.False(
                Kinds(wall).Except(Kinds(world.Walls[wall.Id])).Any(),
                $"A finding of {wall.Id} closed without a decision."
            );
        }

        foreach (
            var wall in world.Walls.Values.Where(wall =>
                wall.Findings is not null || wall.Acceptance?.Doubted is not null
            )
        )
        {
            Assert.Equal(wall.Findings is not null, wall.Flags.Contains(ComponentFlags.OpenFinding));
            Assert.True(
                wall.NextInspection!.Date <= wall.AsOf && wall.Risk!.Level >= RiskLevel.MediumHigh,
                $"{wall.Id} has a finding or a doubted acceptance, and looks safe."
            );
            Assert.Contains(world.Plant.Decisions.Actions, action =>
                action.Component == wall.Id && action.Closed is null
            );
        }
    }

    private void CheckCauses(IReadOnlyList<NewFact> facts, string? cause)
    {
        foreach (var change in world.Changes)
        {
            Assert.DoesNotContain("without a reading", change.Cause, StringComparison.Ordinal);
            if (facts.Any(one => one.Stream == StreamId.Component(change.Component) && one.Fact is ComponentWithdrawn))
            {
                Assert.Contains("withdrawn", change.Cause, StringComparison.Ordinal);
            }
            else if (
                facts.Any(one =>
                    one.Stream == StreamId.Settings
                    || (one.Stream == StreamId.Component(change.Component) && cause is not null)
                )
            )
            {
                Assert.Contains(cause ?? "settings", change.Cause, StringComparison.Ordinal);
            }
        }
    }
}
