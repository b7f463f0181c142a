using System.Text.Json;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Handovers;

namespace RbiPlatform.History.Results;

/// <summary>Between a posterior as the models hold it, and as it is handed over.</summary>
internal static class PosteriorMapping
{
    public static PosteriorHandover Write(CircuitPosterior circuit) =>
        new(circuit.AsOf, WriteSettings(circuit.Settings), circuit.Summary, [.. circuit.Components.Select(Write)])
        {
            HoldsUntil = circuit.HoldsUntil,
        };

    public static CircuitPosterior Read(PosteriorHandover circuit) =>
        new(circuit.AsOf, ReadSettings(circuit.Settings), circuit.Summary, [.. circuit.Components.Select(Read)])
        {
            HoldsUntil = circuit.HoldsUntil,
        };

    public static JsonElement WriteSettings(CircuitSettings settings) =>
        JsonSerializer.SerializeToElement(settings, ProductJson.Stored);

    public static CircuitSettings ReadSettings(JsonElement settings) =>
        settings.Deserialize<CircuitSettings>(ProductJson.Stored)!;

    public static ComponentPosteriorHandover Write(ComponentPosterior component) =>
        new(component.Details, BeliefMapping.Write(component.Belief), component.Readings, component.Notes)
        {
            Installed = component.Installed,
            NominalMm = component.NominalMm,
            Retired = component.Retired,
            Deferral = component.Deferral,
            Explanations = component.Explanations,
            Field = component.Field,
            Operation = component.Operation,
            BandsFail = component.BandsFail ? true : null,
        };

    private static ComponentPosterior Read(ComponentPosteriorHandover component) =>
        new(component.Details, BeliefMapping.Read(component.Belief), component.Readings, component.Notes)
        {
            Installed = component.Installed,
            NominalMm = component.NominalMm,
            Retired = component.Retired,
            Deferral = component.Deferral,
            Explanations = component.Explanations,
            Field = component.Field,
            Operation = component.Operation,
            BandsFail = component.BandsFail == true,
        };
}
