using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Tests;

/// <summary>A simulated circuit of twelve pipes that lose about 0.15 mm a year, read every four years up to 2020.</summary>
internal sealed class Circuit
{
    public const string Robust = "{}";
    public const string Gamma = """{"model": "gamma"}""";
    public const string Dlm = """{"model": "dlm"}""";

    public const string PaperGamma = """
        {
          "measurementSdMm": 0.15, "holdSurprises": false,
          "gamma": {"cov": 0.5, "priorShape": 3, "priorScale": 1, "initialOffsetMm": 0, "initialSdMm": 0.3}
        }
        """;

    public const string PaperDlm = """
        {
          "model": "dlm", "measurementSdMm": 0.15, "holdSurprises": false,
          "dlm": {
            "initialLevelVariance": 0.1, "initialRateVariance": 0.004, "levelVariancePerYear": 0.003,
            "rateVariancePerYear": 0.0001, "kernel": [{"weight": 0.5}, {"weight": 0.5, "within": "component"}]
          }
        }
        """;

    public static readonly DateOnly Today = new(2021, 1, 1);
    public static readonly Stamp Stamp = new(DateTimeOffset.UnixEpoch, "engineer");

    private readonly Dictionary<string, ComponentHistory> components = [];

    public Circuit(Func<int, double>? surveyBias = null)
    {
        var random = new Random(4);
        for (var number = 0; number < 12; number++)
        {
            var id = $"P{number}";
            var rate = 0.13 + 0.04 * random.NextDouble();
            Register(Pipe(id));
            for (var year = 2004; year <= 2020; year += 4)
            {
                Read(
                    id,
                    new(year, 1, 1),
                    Math.Round(
                        12 - rate * (year - 2000) + 0.3 * (random.NextDouble() - 0.5) + (surveyBias?.Invoke(year) ?? 0),
                        1
                    )
                );
            }
        }
    }

    /// <summary>The models that learn their parameters, and screen their readings.</summary>
    public static TheoryData<string> LearningModels { get; } = [Robust, Gamma, Dlm];

    public static TheoryData<string> EveryModel { get; } = [Robust, Gamma, Dlm, PaperGamma, PaperDlm];

    public string Settings { get; set; } = "{}";

    public static ComponentDetails Pipe(string id) =>
        new(id)
        {
            Circuit = "C",
            Installed = new(2000, 1, 1),
            NominalMm = 12,
            MinimumMm = 6,
        };

    public Circuit Register(ComponentDetails details)
    {
        components[details.Id] = new(details, components.GetValueOrDefault(details.Id)?.Readings ?? []);
        return this;
    }

    /// <summary>The reading's id is the component's and the date, such as "P0 2020-01-01".</summary>
    public Circuit Read(string id, DateOnly date, double mm) =>
        Apply(id, new WallMeasured(new($"{id} {date.Iso()}", id, date, mm), Stamp));

    /// <summary>Adds a wall that was read every five years up to 2020.</summary>
    public Circuit WithWall(ComponentDetails details, params double[] walls)
    {
        Register(details);
        foreach (var (index, mm) in walls.Index())
        {
            Read(details.Id, new(2020 - 5 * (walls.Length - 1 - index), 1, 1), mm);
        }

        return this;
    }

    /// <summary>Takes the twelve ordinary walls away.</summary>
    public Circuit Emptied()
    {
        components.Clear();
        return this;
    }

    public Circuit ReadAgain(string id, DateOnly date, double mm) =>
        Apply(id, new WallMeasured(new($"{id} {date.Iso()} {components[id].Readings.Count}", id, date, mm), Stamp));

    public Circuit Change(ComponentChange change) =>
        Apply(change.Component, ChangeRules.Decide(components[change.Component], change, Today, Stamp));

    public PlantHistory Plant() => new(PlantSettings.Parse(Settings), [.. components.Values]);

    public PlantAssessment Assess(DateOnly? asOf = null) => ModelVersion.Newest.Assess(Plant(), asOf ?? Today);

    public ComponentAssessment Assess(string id, DateOnly? asOf = null) =>
        Assess(asOf).Components.Single(component => component.Id == id);

    public Circuit Apply(string id, ComponentFact fact)
    {
        components[id] = components[id].With(fact)!;
        return this;
    }
}
