using System.Text.Json.Nodes;

namespace RbiPlatform.Assessment.Tests.Released;

/// <summary>Simulated settings files, which set every key now and then.</summary>
internal static class SettingsFiles
{
    private static readonly string[] ForAnyModel =
    [
        """{"measurementSdMm": 0.15}""",
        """{"horizonYears": 10}""",
        """{"seed": 7}""",
        """{"costs": {"inspection": 500, "replacement": 9000, "failure": 400000, "campaign": 2000}}""",
        """{"risk": {"defaultConsequence": "D", "probabilityLimits": [0.2, 0.05, 0.01, 0.002, 0.0002]}}""",
        """{"inspection": {"maximumIntervalYears": 12}}""",
        """{"inspection": {"halfLifeBinding": true}}""",
        """{"limitState": {"strengthCov": 0.1, "pressureCov": 0}}""",
        """{"api581": {"confidence": "high", "grade": "B"}}""",
    ];

    private static readonly string[] ForGamma =
    [
        """{"holdSurprises": false}""",
        """{"gamma": {"cov": 0.5}}""",
        """{"gamma": {"priorShape": 4, "priorScale": 0.4}}""",
        """{"gamma": {"rateDrift": 0.1, "surveySdMm": 0.05}}""",
        """{"gamma": {"rateChangeDate": "2021-01-01", "rateChangeFactor": 2}}""",
        """
            {"measurementSdMm": 0.1,
             "gamma": {"cov": 1, "priorShape": 3, "priorScale": 0.3, "initialOffsetMm": 0.1, "initialSdMm": 0.3}}
            """,
    ];

    private static readonly string[] ForCorrelated =
    [
        """{"dlm": {"kernel": [{}, {"coordinate": "height", "power": 2}, {"within": "component"}]}}""",
        """{"dlm": {"errorKernel": [{"weight": 0.3}]}}""",
        """{"dlm": {"interventions": [{"date": "2022-01-01", "rateChangeMmPerYear": 0.05, "rateVariance": 0.001}]}}""",
        """{"dlm": {"levelVariancePerYear": 0.01, "varianceLearning": {"variance": 0.0001, "covariance": 0.00005}}}""",
        """
            {"measurementSdMm": 0.1,
             "dlm": {"initialLevelVariance": 0.1, "initialRateVariance": 0.004, "levelVariancePerYear": 0.005,
                     "rateVariancePerYear": 0.0001,
                     "kernel": [{"coordinate": "height", "decay": 0.4, "weight": 0.7, "period": 6},
                                {"within": "component", "weight": 0.3}]}}
            """,
    ];

    /// <param name="model">Null leaves the choice to the model version.</param>
    /// <param name="version">Only keys that this model version knows are set.</param>
    public static string Draw(Dice dice, string? model, int version)
    {
        var file = model is null ? [] : new JsonObject { ["model"] = model };
        var ownKeys = model == "dlm" ? ForCorrelated : ForGamma;
        string[] parts =
        [
            .. ForAnyModel.Where(_ => dice.Chance(0.15)),
            .. ownKeys.Where(_ => dice.Chance(model is null ? 0.03 : 0.2)),
            version > 1 && dice.Chance(0.1) ? """{"methodSdMm": {"rt": 0.5}, "currency": "EUR"}""" : "{}",
        ];
        foreach (var (key, value) in parts.SelectMany(part => JsonNode.Parse(part)!.AsObject()))
        {
            file[key] = value!.DeepClone();
        }

        return file.ToJsonString();
    }
}
