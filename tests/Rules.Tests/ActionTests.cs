using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Commands;

namespace RbiPlatform.Rules.Tests;

public sealed class ActionTests : Specification
{
    private static readonly RaiseAction Repair = new(
        new ActionRequest("A", ActionKinds.Repair, Today.AddDays(30), "Thin."),
        Erin
    );

    public ActionTests() => GivenWall();

    [Fact]
    public void An_id_with_a_null_character_is_refused() =>
        Refuses(new UpdateActions([new ActionUpdate("A-1\0") { Note = "Done." }], Ian), "An action's id");

    [Fact]
    public void An_action_is_raised_under_the_next_number_for_a_registered_wall()
    {
        Given(Repair);

        Assert.Equal("A-1", When(Repair).ThenNothing().Id);
        Assert.Equal(
            "A-2",
            When(Repair with { Request = Repair.Request with { Reason = "Thinner." } }).Then(typeof(ActionOpened)).Id
        );
        Refuses(
            Repair with
            {
                Request = Repair.Request with { Component = "B" },
            },
            "no component 'B'",
            RefusalKind.NotFound
        );
        Refuses(Repair with { Request = Repair.Request with { Due = Today.AddDays(-1) } }, "today or later");
    }

    [Fact]
    public void Updates_build_on_each_other_and_a_repeated_one_records_nothing()
    {
        Given(Repair);
        var order = new ActionUpdate("A-1") { WorkOrder = "W-7" };

        var report = When(new UpdateActions([order, order, new("A-1") { Owner = Ian }], Ian))
            .Then(typeof(ActionUpdated), typeof(ActionUpdated));

        var action = Assert.Single(report.Changed);
        Assert.Equal(("W-7", Ian), (action.WorkOrder, action.Owner));
    }

    [Fact]
    public void An_update_that_names_another_component_is_refused()
    {
        Given(Repair);
        var done = new ActionUpdate("A-1") { State = ActionStates.Done };

        Refuses(new UpdateActions([done with { Component = "B" }], Ian), "A-1: It is for 'A'", RefusalKind.Conflict);
        When(new UpdateActions([done with { Component = "a" }], Ian)).Then<ActionUpdated>();
    }

    [Fact]
    public void Only_an_engineer_cancels_and_one_bad_update_refuses_all()
    {
        Given(Repair);
        var cancel = new UpdateActions([new("A-1") { State = ActionStates.Cancelled, Note = "Not needed." }], Ian);

        Refuses(cancel, "A-1: Only an engineer can cancel");
        Refuses(
            new UpdateActions([new("A-1") { Owner = Ian }, new("A-2")], Ian),
            "no action 'A-2'",
            RefusalKind.NotFound
        );
        Refuses(new UpdateActions([], Ian), "from 1 to 10,000 updates");
        When(cancel with { IsEngineer = true }).Then<ActionUpdated>();
    }
}
