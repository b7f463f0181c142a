using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Rounds;

namespace RbiPlatform.Rules.Tests;

public sealed class FieldWorkTests : Specification
{
    private static readonly AddDrawing Shell = new(new Place(null, null, "E-1"), "Shell", "image", Erin);

    public FieldWorkTests() =>
        Given(
            new SaveComponent(Pipe("A").WithAttribute("equipment", "E-1").WithAttribute("site", "North"), null, Erin)
        );

    [Fact]
    public void Work_is_assigned_under_the_new_id_and_ended_once()
    {
        var id = $"{Plant.Now.NewId:N}";

        var assigned = When(new AssignWork(new("Monday", " Ian ", ["A", "A"]), Erin)).Then<WorkAssigned>();
        Assert.Equal((id, Ian, "A"), (assigned.Id, assigned.Work.Inspector, Assert.Single(assigned.Work.Components)));

        When(new EndAssignment(id, Erin)).Then<AssignmentEnded>();
        Refuses(new EndAssignment(id, Erin), "may have been ended", RefusalKind.NotFound);
    }

    [Fact]
    public void Work_needs_registered_walls_and_an_inspector()
    {
        Refuses(new AssignWork(new("Monday", Ian, ["A", "B"]), Erin), "no component 'B'", RefusalKind.NotFound);
        Refuses(new AssignWork(new("Monday", Ian, []), Erin), "from 1 to 2,000 walls");
        Refuses(new AssignWork(new("Monday", " ", ["A"]), Erin), "The inspector is missing");
    }

    [Fact]
    public void A_drawing_needs_its_image_and_is_removed_once()
    {
        Refuses(Shell, "image has not arrived");
        Plant.History.Images.Add("image");

        var remove = new RemoveDrawing("E-1", When(Shell).Then<DrawingAdded>().Drawing, Erin);

        When(remove).Then<DrawingRemoved>();
        Refuses(remove, "'E-1' has no drawing", RefusalKind.NotFound);
    }

    [Fact]
    public void A_drawing_is_added_only_to_equipment_that_the_register_has_in_that_place()
    {
        Plant.History.Images.Add("image");

        Refuses(Shell with { Place = new Place(null, null, "E-2") }, "no equipment 'E-2'", RefusalKind.NotFound);
        Refuses(Shell with { Place = new Place("South", null, "E-1") }, "'South, E-1'", RefusalKind.NotFound);
        Refuses(Shell with { Place = new Place(null, "Crude", "E-1") }, "'Crude, E-1'", RefusalKind.NotFound);
        Assert.Equal("North", When(Shell with { Place = new Place("North", null, "E-1") }).Then<DrawingAdded>().Site);
    }

    [Fact]
    public void A_marker_is_placed_within_a_drawing_for_a_registered_wall_and_taken_off_for_any()
    {
        Plant.History.Images.Add("image");
        var marker = new PlaceMarker("E-1", Given(Shell).Drawing, "A", new Spot(0.5, 0.5), Erin);

        Assert.Equal(marker.At, When(marker).Then<MarkerPlaced>().At);
        Refuses(marker with { At = new Spot(1.1, 0) }, "x is 1.1");
        Refuses(marker with { Drawing = "other" }, "has no drawing", RefusalKind.NotFound);
        Refuses(marker with { Component = "B" }, "no component 'B'", RefusalKind.NotFound);
        When(marker with { Component = "B", At = null }).Then<MarkerPlaced>();
    }
}
