using System.Text.Json.Nodes;

namespace RbiPlatform.Assessment.Settings;

/// <summary>Knows which model each setting belongs to, so that changing another model's is not taken for harmless.</summary>
internal static class SettingScope
{
    /// <param name="key">Such as "gamma.cov".</param>
    /// <param name="model">One of <see cref="ModelNames"/>.</param>
    public static bool Applies(string key, string model) =>
        key.Split('.') switch
        {
            ["gamma", "rateChangeDate" or "rateChangeFactor"] => true,
            ["gamma", ..] => model != ModelNames.Dlm,
            ["dlm", ..] => model == ModelNames.Dlm,
            _ => true,
        };

    /// <summary>Names the changed settings that the circuit's model does not use. Null if it uses all.</summary>
    public static string? Remark(CircuitSettings before, CircuitSettings after)
    {
        var unused = JsonMerge
            .Differing(AsJson(before), AsJson(after))
            .Where(key => !Applies(key, after.Model))
            .ToList();
        if (unused.Count == 0)
        {
            return null;
        }

        var (model, group) = after.Model == ModelNames.Dlm ? ("correlated", "dlm") : (after.ChosenModel(), "gamma");
        return $"The circuit has the {model} model, to which {string.Join(" and ", unused)} does not apply. Change a setting under {group} instead.";
    }

    private static JsonObject AsJson(CircuitSettings settings) => JsonMerge.ToObject(settings);
}
