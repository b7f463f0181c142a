using MathNet.Numerics.Statistics;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Correlated;
using RbiPlatform.Models.Correlated.Simulation;

namespace RbiPlatform.Assessment.Updating.DlmModel;

/// <summary>The risk of a correlated circuit as one system.</summary>
internal static class WholeCircuit
{
    /// <summary>Of the simulation of the system risk.</summary>
    private const int Draws = 10_000;

    /// <summary>Fewer, since each costs more.</summary>
    private const int DrawsOfLargeCircuit = 4_000;

    /// <summary>In locations.</summary>
    private const int LargeCircuit = 1_000;

    /// <summary>Null if nothing is in service.</summary>
    public static CircuitRisk? Risk(DlmFit fit, DateOnly date, Func<ComponentLife, WallLimits> limits)
    {
        var locations = fit.InService;
        if (locations.Length == 0 || date < fit.Evidence.Circuit.AsOf)
        {
            return null;
        }

        var draws = locations.Length > LargeCircuit ? DrawsOfLargeCircuit : Draws;
        var risk = SystemRisk.Simulate(
            fit.Update.Posterior,
            [.. locations.Select(location => new Probe(location, DlmEvidence.Time(date)))],
            [.. locations.Select(location => limits(fit.Member(location)).Failure)],
            draws,
            fit.Settings.Seed
        );
        return new CircuitRisk(
            date,
            DatedForecast.ToBand(risk.ThinnestMm),
            risk.AnyBelowMinimum,
            risk.StandardError,
            draws
        )
        {
            PercentilesMm =
            [
                .. Enumerable.Range(1, 99).Select(percent => SortedArrayStatistics.Percentile(risk.Thinnest, percent)),
            ],
        };
    }
}
