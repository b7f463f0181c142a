using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Simulation;
using RbiPlatform.Assessment.Trials;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Assessment.Versions.V2;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Validation;

namespace RbiPlatform.Assessment.Tests.Trials;

/// <summary>The seed is not one of those on which the model was tuned.</summary>
public sealed class BlemishTrialTests
{
    private static readonly ModelCatalog Newest = new(ModelVersion.Newest);

    [Theory]
    [InlineData("all")]
    [InlineData("none")]
    public void Bands_and_small_probabilities_hold_and_few_walls_are_late(string blemishes)
    {
        var trial = Run(blemishes, circuits: 1500);
        var ours = trial.Plans[0];
        var halfLife = trial.Plans[^1];

        Assert.InRange(ours.Coverage90!.Value, 0.86, 0.95);
        Assert.InRange(ours.BelowBand!.Value, 0, 0.08);
        Assert.InRange(ours.CalledSafeButFailed!.Value, 0, 0.0015 * ours.CalledSafe!.Value);
        Assert.InRange(ours.LateWalls, 0, halfLife.LateWalls / 4);

        // Allowing for loss that speeds up may cost 3% more readings than release 0.2.0 took, and no late wall.
        var released = Run(blemishes, circuits: 1500, models: new ModelCatalog(ModelVersion2.Instance)).Plans[0];
        Assert.InRange(ours.ReadingsPerYear / released.ReadingsPerYear, 0, 1.03);
        Assert.InRange(ours.LateWalls, 0, released.LateWalls);
    }

    [Fact]
    public void Each_blemish_changes_the_plant_on_its_own()
    {
        var clean = Run("none", circuits: 20).Plans[0];

        Assert.Equal(clean, Run("none", circuits: 20).Plans[0]);
        Assert.All(Blemish.All, blemish =>
            Assert.NotEqual(clean, Run(blemish.Id, circuits: 20, frequency: 8).Plans[0])
        );
        Assert.Contains(
            "wrong-readings",
            Assert.Throws<RefusedException>(() => Run("typos", circuits: 20)).Message,
            StringComparison.Ordinal
        );
    }

    private static BlemishTrial Run(
        string blemishes,
        int circuits,
        double frequency = 1,
        ModelCatalog? models = null
    ) => BlemishTrials.Run(seed: 101, circuits, [blemishes], frequency, PlantSettings.Default.Plant, models ?? Newest);
}
