using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Uncertainty;

namespace RbiPlatform.Assessment.Uncertainty;

/// <summary>The register of uncertainty factors, and what an entry must satisfy.</summary>
internal static class FactorRegister
{
    /// <summary>The factors that are open after these facts, in order of id.</summary>
    public static IReadOnlyList<UncertaintyFactor> From(IEnumerable<FactorFact> facts)
    {
        var open = new SortedDictionary<string, UncertaintyFactor>(StringComparer.Ordinal);
        foreach (var fact in facts)
        {
            if (fact is UncertaintyFactorSet set)
            {
                open[set.Factor.Id] = set.Factor;
            }
            else if (fact is UncertaintyFactorClosed closed)
            {
                open.Remove(closed.FactorId);
            }
        }

        return [.. open.Values];
    }

    public static RefusedException NotFound(string id) =>
        new RefusedException($"There is no open factor '{id}'. Check the id.", RefusalKind.NotFound);

    public static RefusedException NoSuchCircuit(UncertaintyFactor factor) =>
        new RefusedException(
            $"Factor {factor.Id} names circuit '{factor.Circuit}', to which no component belongs. Check it against the register."
        );

    public static void Check(UncertaintyFactor? factor, PlantSettings settings)
    {
        Require.Name("A factor's id", factor?.Id);
        Require.Name($"The circuit of factor {factor!.Id}", factor.Circuit);
        Require.Text($"The assumption of factor {factor.Id}", factor.Assumption);
        Require.OptionalText($"The note of factor {factor.Id}", factor.Note);
        if (!Enum.IsDefined(factor.Uncertainty) || !Enum.IsDefined(factor.Sensitivity.GetValueOrDefault()))
        {
            throw new RefusedException($"A degree of factor {factor.Id} is a number. Give low, medium or high.");
        }

        if (factor.SettingsIfWrong is { } changes)
        {
            _ = settings.With(factor.Circuit, changes.GetRawText());
        }
        else if (factor.Sensitivity is null)
        {
            throw new RefusedException(
                $"Factor {factor.Id} has no sensitivity. Judge it, or give the settings that would change if the assumption were wrong."
            );
        }
    }
}
