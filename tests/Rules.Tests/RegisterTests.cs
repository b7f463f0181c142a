using RbiPlatform.Assessment;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Fitness;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Rules.Tests;

public sealed class RegisterTests : Specification
{
    private static readonly AcceptanceRequest ForOneYear = new(
        "modified-b31g",
        Today.AddYears(1),
        "A short patch.",
        new ThinAreaSizing { LengthMm = 40 }
    );

    [Fact]
    public void A_new_component_is_registered_by_its_sender_at_that_moment()
    {
        var now = Plant.Now;

        var registered = When(new SaveComponent(Pipe("A"), null, Erin)).Then<ComponentRegistered>();

        Assert.Equal((Pipe("A"), new Stamp(now.At, Erin)), (registered.Details, registered.Recorded));
    }

    [Fact]
    public void A_registered_component_is_revised_only_with_a_reason_and_never_as_a_new_one()
    {
        GivenWall();
        var moved = Pipe("A") with { Circuit = "C-2" };

        Refuses(new SaveComponent(moved, null, Erin), "The reason for changing the register is missing");
        Refuses(
            new SaveComponent(moved, "Moved.", Erin, MustBeNew: true),
            "'A' is registered already",
            RefusalKind.Conflict
        );
        var revised = When(new SaveComponent(moved, "Moved.", Erin)).Then<ComponentRevised>();

        Assert.Equal((moved, "Moved."), (revised.Details, revised.Reason));
    }

    [Fact]
    public void An_impossible_row_is_refused() =>
        Refuses(new SaveComponent(Pipe("A") with { NominalMm = -1 }, null, Erin), "nominal");

    [Fact]
    public void A_revision_of_many_records_only_those_that_it_changes()
    {
        GivenWall("A");
        Given(new SaveComponent(Pipe("B") with { MinimumMm = 4 }, null, Erin));

        var revised = When(
                new ReviseComponents(["A", "B", "A"], new ComponentDetails("") { MinimumMm = 4 }, "Recalculated.", Erin)
            )
            .Then<ComponentRevised>();

        Assert.Equal(Pipe("A") with { MinimumMm = 4 }, revised.Details);
    }

    [Fact]
    public void A_revision_of_many_is_refused_whole()
    {
        GivenWall();
        var values = new ComponentDetails("") { MinimumMm = 4 };

        Refuses(new ReviseComponents(["A", "B"], values, "Why.", Erin), "no component 'B'", RefusalKind.NotFound);
        Refuses(new ReviseComponents(["A"], values with { MinimumMm = -1 }, "Why.", Erin), "No component was changed");
        Refuses(new ReviseComponents([], values, "Why.", Erin), "from 1 to 10,000 components");
        Refuses(new ReviseComponents(["A"], values, " ", Erin), "The reason");
    }

    [Fact]
    public void A_circuit_beyond_the_correlated_models_limit_is_stored_and_shown_as_not_assessed()
    {
        const int Locations = 3_001;
        Given(new ChangeSettings("""{"model": "dlm"}""", "Correlated.", Erin));
        foreach (var id in Enumerable.Range(0, Locations).Select(wall => $"W{wall}"))
        {
            Given(new SaveComponent(Pipe(id), null, Erin));
            Given(new RecordReadings([Read(id, 8, component: id)], Ian));
        }

        var circuit = Plant.History.Model.AssessOrReport(Plant.History.Plant().Circuit("C-1"), Today);

        Assert.Contains("at most 3000 locations", circuit.Summary.Failure, StringComparison.Ordinal);
        Assert.Equal(Locations, circuit.Components.Count(wall => wall.NextInspection!.Rule == DueRule.NotAssessed));
    }

    [Fact]
    public void A_wall_below_its_minimum_is_accepted_and_the_acceptance_is_withdrawn_once()
    {
        var row = Pipe("A") with
        {
            DiameterMm = 219.1,
            PressureMpa = 3,
            AllowableStressMpa = 138,
            YieldStrengthMpa = 241,
            TensileStrengthMpa = 414,
        };
        Given(new SaveComponent(row, null, Erin));
        Given(new RecordReadings([Read("1", 7.3, 2018), Read("2", 6, 2022), Read("3", 4.7)], Ian));

        var accepted = When(new AcceptFitness("A", ForOneYear, Erin)).Then<FitnessAccepted>();
        Assert.Equal((Today, ForOneYear.Until), (accepted.On, accepted.Until));

        Refuses(new WithdrawFitness("A", "", Erin), "The reason");
        When(new WithdrawFitness("A", "To be replaced.", Erin)).Then<FitnessWithdrawn>();
        Refuses(new WithdrawFitness("A", "Again.", Erin), "no acceptance to withdraw", RefusalKind.NotFound);
    }

    [Fact]
    public void A_sound_or_unknown_wall_cannot_be_accepted()
    {
        GivenWall();

        Refuses(new AcceptFitness("A", ForOneYear, Erin), "not below its minimum", RefusalKind.Conflict);
        Refuses(new AcceptFitness("B", ForOneYear, Erin), "no component 'B'", RefusalKind.NotFound);
    }
}
