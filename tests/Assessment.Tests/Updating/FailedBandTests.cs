using RbiPlatform.Assessment.Backtests;
using RbiPlatform.Assessment.Versions.V2;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Tests.Updating;

public sealed class FailedBandTests
{
    [Theory]
    [MemberData(nameof(Circuit.LearningModels), MemberType = typeof(Circuit))]
    public void No_wall_is_low_where_the_bands_of_its_circuit_have_failed(string settings)
    {
        var circuit = WithSuddenLoss();
        circuit.Settings = settings;
        var result = circuit.Assess();

        Assert.Contains(result.Circuits[0].Notes, note => note.Contains("bands have failed"));
        Assert.All(result.Components, wall => Assert.Contains(ComponentFlags.BandsFail, wall.Flags));
        Assert.DoesNotContain(result.Components, wall => wall.Risk!.Level == RiskLevel.Low);
        Assert.Contains(result.Components.Single(wall => wall.Id == "thick").Notes, note =>
            note.Contains("raised from Low to Medium, because its circuit's bands have failed")
        );
    }

    [Fact]
    public void The_full_backtest_agrees_and_the_last_release_said_nothing()
    {
        var plant = WithSuddenLoss().Plant();
        var released = ModelVersion2.Instance.Assess(plant, Circuit.Today).Components;

        Assert.NotEmpty(Backtester.Run(plant, Circuit.Today).Warnings!);
        Assert.Equal(RiskLevel.Low, released.Single(wall => wall.Id == "thick").Risk!.Level);
    }

    [Fact]
    public void One_wall_that_surprises_does_not_fail_the_bands_of_its_circuit()
    {
        var result = new Circuit().Read("P0", new(2020, 12, 1), 7).Assess();

        Assert.Contains(result.Components, wall => wall.Flags.Contains(ComponentFlags.SurpriseThin));
        Assert.DoesNotContain(result.Components, wall => wall.Flags.Contains(ComponentFlags.BandsFail));
    }

    /// <summary>Twelve walls lose 1.5 mm more than usual before their last survey. A thick one beside them does not.</summary>
    private static Circuit WithSuddenLoss() =>
        new Circuit(year => year == 2020 ? -1.5 : 0).WithWall(
            Circuit.Pipe("thick") with
            {
                NominalMm = 30,
            },
            29.3,
            28.5,
            27.8,
            27
        );
}
