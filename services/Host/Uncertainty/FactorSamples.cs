using System.Text.Json;
using RbiPlatform.Contracts.Uncertainty;
using RbiPlatform.History;
using RbiPlatform.Host.Demo;

namespace RbiPlatform.Host.Uncertainty;

/// <summary>Factors from Berner (2011) on one simulated circuit, and two assumptions whose sensitivity is computed on another.</summary>
internal sealed class FactorSamples : IDemoSample
{
    public void AddTo(DemoPlant plant)
    {
        UncertaintyFactor[] factors =
        [
            new UncertaintyFactor("no-mic", "HDS-101", "There is no microbial corrosion", Degree.High)
            {
                Sensitivity = Degree.High,
            },
            new UncertaintyFactor("dry-gas", "HDS-101", "The gas is dry, so there is no CO₂ corrosion", Degree.Medium)
            {
                Sensitivity = Degree.High,
            },
            new UncertaintyFactor("no-fatigue", "HDS-101", "Only corrosion and erosion degrade the piping", Degree.High)
            {
                Sensitivity = Degree.Medium,
            },
            new UncertaintyFactor("steady-operation", "HDS-101", "Temperature and pressure are constant", Degree.Low)
            {
                Sensitivity = Degree.Medium,
            },
            new UncertaintyFactor(
                "steady-crude",
                "CDU-101",
                "The crude slate stays as it is, so rates stay steady",
                Degree.Medium
            )
            {
                SettingsIfWrong = JsonElement.Parse("""{"gamma": {"rateDrift": 0.3}}"""),
            },
            new UncertaintyFactor(
                "gauge-error",
                "CDU-101",
                "The gauges are as precise as the readings suggest",
                Degree.Low
            )
            {
                SettingsIfWrong = JsonElement.Parse("""{"measurementSdMm": 0.2}"""),
            },
        ];
        Array.ForEach(factors, factor =>
            plant.Add(StreamId.Factors, new UncertaintyFactorSet(factor, DemoPlant.On(plant.Today.AddDays(-90))))
        );
    }
}
