using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Tests.Correlated;

/// <summary>Twelve made-up welds in a row, installed in 2000. Every other one is read every three years, and the row thins towards its end.</summary>
internal static class Welds
{
    public const string Settings = """
        { "model": "dlm", "measurementSdMm": 0.1, "costs": { "inspection": 1, "replacement": 20, "failure": 5000 },
          "dlm": { "initialLevelVariance": 0.04, "initialRateVariance": 0.004, "levelVariancePerYear": 0.02, "rateVariancePerYear": 0.0001,
                   "kernel": [{ "weight": 0.9, "coordinate": "x", "decay": 0.1 }, { "weight": 0.1, "within": "component" }] } }
        """;

    public static DateOnly AsOf { get; } = new(2013, 1, 1);

    public static ComponentDetails[] Register(string circuit = "welds") =>
        [
            .. Enumerable
                .Range(0, 12)
                .Select(i => new ComponentDetails($"{circuit}-{i:00}")
                {
                    Circuit = circuit,
                    Installed = new(2000, 1, 1),
                    NominalMm = 9,
                    MinimumMm = 4.5,
                    RateEstimateMmPerYear = 0.15,
                    Attributes = new Dictionary<string, string> { ["x"] = $"{i}", ["spool"] = $"S{i / 4}" },
                }),
        ];

    public static Reading[] Readings(string circuit = "welds") =>
        [
            .. from i in Enumerable.Range(0, 6)
            from years in Enumerable.Range(1, 4)
            select new Reading(
                $"{circuit}{i}/{years}",
                $"{circuit}-{2 * i:00}",
                new(2000 + (3 * years), 1, 1),
                9 - (3 * years * (0.12 + (0.02 * i))) + (0.05 * Math.Sin(i + (5 * years)))
            ),
        ];

    public static PlantHistory Plant(
        string changes = "{}",
        Func<ComponentDetails, ComponentDetails>? row = null,
        params Reading[] more
    ) =>
        PlantHistory.From(
            Register().Select(row ?? (details => details)),
            [.. Readings(), .. more],
            PlantSettings.Parse(Settings).With(changes)
        );

    public static ComponentDetails Marked(this ComponentDetails row, string id, string access) =>
        row.Id == id
            ? row with
            {
                Attributes = new Dictionary<string, string>(row.Attributes!) { ["access"] = access },
            }
            : row;
}
