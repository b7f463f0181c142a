using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Tests.PigRuns;
using RbiPlatform.Assessment.Tests.Updating;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.History.Results;
using RbiPlatform.Intake;

namespace RbiPlatform.EndToEnd.Tests.Compatibility;

/// <summary>Invented, untidy records, packed and unpacked as they are between processes.</summary>
public sealed class HandoverTests
{
    private static readonly DateOnly AsOf = new(2025, 7, 1);
    private static readonly string Folder = Path.Combine(Rbi.Repository, "tests/EndToEnd.Tests/Compatibility/Untidy");

    [Theory]
    [InlineData("{}")]
    [InlineData("""{"model": "gamma"}""")]
    [InlineData("""{"model": "dlm"}""")]
    public void The_newest_version_loses_nothing_between_the_services(string settings) =>
        AssertNothingIsLost(Plant(ModelVersion.Newest.ParseSettings(settings)).Circuits());

    [Fact]
    public void Nor_does_it_of_simulated_pig_runs_or_of_loss_that_speeds_up() =>
        AssertNothingIsLost([
            new SimulatedLine(seed: 1).Circuit(),
            new DoublingWalls(DoublingYears: 4).Circuit(seed: 1),
        ]);

    private static void AssertNothingIsLost(IEnumerable<CircuitHistory> circuits)
    {
        static T HandedOver<T>(ResultTable<T> table, T value) => table.Contract.Parse(table.Contract.Pack(value));

        var model = ModelVersion.Newest;
        var comparison = new Comparison();
        foreach (var circuit in circuits)
        {
            var posterior = HandedOver(PublishedResults.Posteriors, model.Update(circuit, AsOf));
            var forecast = HandedOver(PublishedResults.Forecasts, model.Forecast(posterior));
            comparison.Add(model.Assess(circuit, AsOf).Components, model.Schedule(forecast).Components, component =>
                component.Id
            );
        }

        Assert.Empty(comparison.Result("", "").Examples);
    }

    private static PlantHistory Plant(PlantSettings settings)
    {
        SourceFile Load(string name) => SourceFile.Load(Path.Combine(Folder, name));
        var study = StudyReader
            .Read(Load("readings.csv"), Load("register.csv"), IntakeOptions.From(new(), AsOf))
            .ThrowIfRefused();
        return PlantHistory.From(study.Components, study.Readings, settings);
    }
}
