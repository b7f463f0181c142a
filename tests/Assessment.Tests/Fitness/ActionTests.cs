using RbiPlatform.Assessment.Actions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Tests.Fitness;

public sealed class ActionTests
{
    private static readonly DateOnly Today = Circuit.Today;
    private static readonly Stamp Platform = Circuit.Stamp with { By = "the platform" };

    private readonly List<ActionHistory> actions = [];

    [Fact]
    public void A_thin_wall_gets_one_action_however_often_it_is_read_and_its_replacement_closes_it()
    {
        var circuit = ThinWall.InCircuit();
        Follow(circuit);
        Follow(circuit.Read(ThinWall.Id, Today.AddDays(-1), 5.2));
        Follow(circuit);
        Assert.True(
            Assert.Single(actions).Action is { State: ActionStates.Open, Kind: ActionKinds.Assess, History.Count: 2 }
        );

        Follow(circuit.Change(new(ThinWall.Id, ChangeKind.Replace, "Long ago.") { Date = new(2004, 1, 1) }));
        Assert.Null(actions[0].Action.Closed);

        Follow(circuit.Change(new(ThinWall.Id, ChangeKind.Replace, "New spool.") { Date = Today }));
        Assert.Equal(ActionStates.Done, Assert.Single(actions).Action.State);
    }

    [Fact]
    public void An_action_that_was_closed_by_hand_comes_back_while_its_finding_is_open()
    {
        var circuit = ThinWall.InCircuit();
        Follow(circuit);
        Apply(new(new("0") { State = ActionStates.Done }, null, Circuit.Stamp));
        Follow(circuit);
        Follow(circuit);

        Assert.Equal(2, actions.Count);
        Assert.Equal(ActionStates.Open, actions[1].Action.State);
    }

    [Theory]
    [InlineData(null, ActionStates.Cancelled)]
    [InlineData("WO-7", ActionStates.Open)]
    public void A_typo_that_is_mended_cancels_its_action_unless_someone_has_taken_it_up(string? workOrder, string state)
    {
        var circuit = new Circuit().Read("P0", Today, 0.7);
        Follow(circuit, "P0");
        Apply(new(new("0") { WorkOrder = workOrder }, null, Circuit.Stamp));

        Follow(circuit.Change(new("P0", ChangeKind.Exclude, "A typo.") { Reading = Today.Iso() }), "P0");

        Assert.Equal(state, Assert.Single(actions).Action.State);
    }

    [Fact]
    public void A_life_that_ends_before_the_next_shutdown_calls_for_an_action()
    {
        var wall = new Circuit()
            .WithWall(Circuit.Pipe("near") with { NominalMm = 10, MinimumMm = 6 }, 9.1, 8.2, 7.3, 6.4)
            .Assess("near");

        Assert.Null(ActionFindings.Of(wall, Today.AddMonths(3)));
        Assert.Equal(ActionFindings.ShortLife, ActionFindings.Of(wall, Today.AddYears(4))!.Cause.Name);
    }

    [Fact]
    public void Maintenance_cannot_cancel_an_action_and_an_old_sheet_cannot_reopen_one()
    {
        Follow(ThinWall.InCircuit());
        var action = actions[0].Action;
        var warnings = new List<string>();

        Assert.Throws<RefusedException>(() =>
            ActionRules.Change(
                action,
                new("0") { State = "cancelled", Note = "No time." },
                isEngineer: false,
                Today,
                warnings
            )
        );
        Assert.Equal(
            ActionStates.InProgress,
            ActionRules.Change(action, new("0") { State = "In progress" }, isEngineer: false, Today, warnings)!.State
        );
        Assert.Null(
            ActionRules.Change(
                action with
                {
                    State = ActionStates.Done,
                    Closed = Platform,
                },
                new("0") { State = "open" },
                isEngineer: true,
                Today,
                warnings
            )
        );
        Assert.Single(warnings);
    }

    private void Follow(Circuit circuit, string id = ThinWall.Id)
    {
        var followUp = ActionFollowUp.For(circuit.Assess(id), actions, null, Platform);
        followUp.Updates.ToList().ForEach(Apply);
        if (followUp.Opened is { } opened)
        {
            actions.Add(ActionHistory.From($"{actions.Count}", [opened]));
        }
    }

    private void Apply(ActionUpdated update)
    {
        var index = actions.FindIndex(history => history.Action.Id == update.Change.Id);
        actions[index] = ActionHistory.Apply(actions[index], update.Change.Id, update);
    }
}
