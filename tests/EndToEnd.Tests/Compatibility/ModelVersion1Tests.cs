using System.IO.Compression;
using System.Text.Json;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Campaigns;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Results;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.History.Results;
using RbiPlatform.Intake;

namespace RbiPlatform.EndToEnd.Tests.Compatibility;

/// <summary>
/// Invented, untidy records, on which the model versions differ most. The expected results are what release 0.1.0
/// printed for them, from <c>rbi assess</c>, <c>rbi campaign</c> and <c>rbi design</c>.
/// </summary>
public sealed class ModelVersion1Tests
{
    private static readonly DateOnly AsOf = new(2025, 7, 1);
    private static readonly DateOnly Shutdown = new(2026, 3, 1);
    private static readonly string Folder = Path.Combine(Rbi.Repository, "tests/EndToEnd.Tests/Compatibility/Untidy");

    [Theory]
    [InlineData("gamma", "{}")]
    [InlineData("dlm", """{"model": "dlm"}""")]
    public void Version_1_gives_what_the_release_gave(string name, string settings)
    {
        var model = ModelCatalog.Released.Get(1);
        var plant = Plant(model.ParseSettings(settings));
        using var file = new GZipStream(
            File.OpenRead(Path.Combine(Folder, $"{name}.json.gz")),
            CompressionMode.Decompress
        );
        var released = JsonSerializer.Deserialize<Released>(file, ProductJson.Results)!;
        var cancel = TestContext.Current.CancellationToken;

        var items = PlanContents.Items(model, model.Assess(plant, AsOf).Components, until: null);
        var campaign = model.PlanCampaign(plant, AsOf, new([Shutdown, Shutdown.AddYears(4)], 9000), cancel: cancel);
        var request = new DesignRequest(Shutdown, new(2030, 1, 1))
        {
            Criterion = DesignCriterion.MinMargin,
            Budget = 8,
        };
        var comparison = new Comparison()
            .Add(released.Components.Select(component => model.ToPlanItem(component)!), items, item => item.Component)
            .Add("campaign", released.Campaign, campaign)
            .Add(
                "design",
                released.Design,
                released.Design is null ? null : model.Design(plant, AsOf, request, cancel: cancel)
            );

        Assert.Empty(comparison.Result("", "").Examples);
        Assert.Equal(released.Components.Select(component => component.Id), items.Select(item => item.Component));
    }

    [Theory]
    [InlineData("{}")]
    [InlineData("""{"model": "gamma"}""")]
    [InlineData("""{"model": "dlm"}""")]
    public void The_newest_version_loses_nothing_between_the_services(string settings)
    {
        static T HandedOver<T>(ResultTable<T> table, T value) => table.Contract.Parse(table.Contract.Pack(value));

        var model = ModelVersion.Newest;
        var comparison = new Comparison();
        foreach (var circuit in Plant(model.ParseSettings(settings)).Circuits())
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

    private sealed record Released(ComponentAssessment[] Components, PlantCampaign Campaign, InspectionDesign? Design);
}
