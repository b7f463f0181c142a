using RbiPlatform.Assessment.Fitness;
using RbiPlatform.Contracts.Fitness;

namespace RbiPlatform.Assessment.Tests.Fitness;

/// <summary>A pipe that read 5.5 mm in 2020, against a minimum of 6.</summary>
internal static class ThinWall
{
    public const string Id = "thin";

    public static Circuit InCircuit(string settings = Circuit.Robust) =>
        new Circuit { Settings = settings }.WithWall(
            Circuit.Pipe(Id) with
            {
                NominalMm = 10,
                MinimumMm = 6,
                DiameterMm = 219.1,
                PressureMpa = 7,
                AllowableStressMpa = 138,
                YieldStrengthMpa = 241,
                TensileStrengthMpa = 414,
            },
            8.9,
            7.8,
            6.6,
            5.5
        );

    public static Circuit Accept(this Circuit circuit, AcceptanceRequest request) =>
        circuit.Apply(
            Id,
            AcceptanceRules.Decide(circuit.Plant().Component(Id), circuit.Assess(Id), request, Circuit.Stamp)
        );

    public static AcceptanceRequest ForOneYear() =>
        new("modified-b31g", Circuit.Today.AddYears(1), "A short patch.", new ThinAreaSizing { LengthMm = 40 });
}
