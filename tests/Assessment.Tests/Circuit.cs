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

    public Circuit Change(ComponentChange change) =>
        Apply(change.Component, ChangeRules.Decide(components[change.Component], change, Today, Stamp));

    public PlantHistory Plant() => new(PlantSettings.Parse(Settings), [.. components.Values]);

    public PlantAssessment Assess(DateOnly? asOf = null) => ModelVersion.Newest.Assess(Plant(), asOf ?? Today);

    public ComponentAssessment Assess(string id, DateOnly? asOf = null) =>
        Assess(asOf).Components.Single(component => component.Id == id);

    private Circuit Apply(string id, ComponentFact fact)
    {
        components[id] = components[id].With(fact)!;
        return this;
    }
}
