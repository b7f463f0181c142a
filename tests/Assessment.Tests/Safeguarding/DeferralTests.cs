using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Tests.Safeguarding;

public sealed class DeferralTests
{
    private static readonly ComponentChange Defer = new("X", ChangeKind.Defer, "No scaffold.")
    {
        Date = new(2023, 6, 1),
    };

    /// <summary>It has 1 mm left at 0.2 mm a year, so its code life ends with 2024.</summary>
    private static Circuit Worn => new Circuit().WithWall(Circuit.Pipe("X") with { MinimumMm = 7 }, 11, 10, 9, 8);

    [Fact]
    public void A_deferred_wall_is_flagged_and_stays_in_the_plan_of_its_original_period()
    {
        var due = Worn.Assess("X").NextInspection!.Date;
        var plant = Worn.Change(Defer).Assess();
        var item = Assert.Single(PlanContents.Items(ModelVersion.Newest, plant.Components, until: due));

        Assert.Equal(("X", Defer.Date, due), (item.Component, item.Due.Date, item.Due.Deferral!.From));
        Assert.Contains(ComponentFlags.Deferred, item.Flags!);
        Assert.InRange(item.Due.Deferral.FailureProbability!.Value, 0.01, 0.1);
    }

    [Fact]
    public void A_cancelled_deferral_leaves_the_wall_as_it_was()
    {
        var cancel = new ComponentChange("X", ChangeKind.Defer, "The scaffold came.") { Cancel = true };
        var circuit = Worn.Change(Defer).Change(cancel);

        Assert.Equal(Worn.Assess("X").NextInspection, circuit.Assess("X").NextInspection);
        Assert.Contains(
            "no deferral to cancel",
            Assert.Throws<RefusedException>(() => circuit.Change(cancel)).Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData(7, 2025, "remaining life ends on 2024-12-31")]
    [InlineData(8.1, 2022, "below its minimum")]
    public void A_forbidden_deferral_is_refused_and_a_stored_one_has_no_effect(double minimumMm, int year, string cause)
    {
        var circuit = Worn.Register(Circuit.Pipe("X") with { MinimumMm = minimumMm });
        var without = circuit.Assess("X").NextInspection!;
        var history = circuit.Change(Defer with { Date = new(year, 1, 2) }).Plant().Component("X");
        var wall = circuit.Assess("X");

        Assert.Contains(
            cause,
            Assert.Throws<RefusedException>(() => DateEffects.Require(history.Deferral!, wall)).Message,
            StringComparison.Ordinal
        );
        Assert.Equal((without.Date, null), (wall.NextInspection!.Date, wall.NextInspection.Deferral));
        Assert.Contains(cause, wall.NextInspection.VoidDeferral!.Why, StringComparison.Ordinal);
        Assert.Contains(ComponentFlags.DeferralVoid, wall.Flags);
    }

    [Fact]
    public void A_deferral_within_the_codes_life_is_still_bounded_by_its_risk()
    {
        var wall = Worn.Change(Defer with { Date = new(2024, 11, 1) }).Assess("X");

        Assert.Contains("may reach only 10%", wall.NextInspection!.VoidDeferral!.Why, StringComparison.Ordinal);
    }
}
