using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Assessment.Updating.DlmModel;
using RbiPlatform.Assessment.Updating.GammaModel;
using RbiPlatform.Assessment.Updating.RobustModel;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Contracts.Validation;
using RbiPlatform.Models.Scoring;

namespace RbiPlatform.Assessment.Backtests;

/// <summary>A model as it stood on the eve of a day, with its parameters learned from nothing later.</summary>
internal sealed class ModelOnDate
{
    private readonly Dictionary<string, WallBelief?> beliefs;
    private readonly CircuitSummary summary;

    /// <exception cref="Contracts.RefusedException">The circuit cannot form this model.</exception>
    public ModelOnDate(CircuitHistory circuit, string model, DateOnly day)
    {
        var existing = circuit.Components.Where(component =>
            !(component.Details.Installed >= day) || component.Readings.Any(recorded => recorded.Reading.Date < day)
        );
        var known = circuit with { Components = [.. existing], Settings = circuit.Settings with { Model = model } };
        var posterior = Updater.Update(known, day.AddDays(-1), evidence => Fit(evidence, model, day));
        beliefs = posterior.Components.ToDictionary(component => component.Details.Id, component => component.Belief);
        summary = posterior.Summary;
    }

    public MethodForecast Forecast(Target target)
    {
        var belief = beliefs[target.Component]!;
        var forecast = belief.Forecast();
        var reading = target.Reading;
        var years = Math.Max(0, Years.Between(forecast.Since, reading.Date));
        var wall = forecast.Wall(years);
        var methodSdMm = summary.MethodSdMm?.GetValueOrDefault(MeasuringMethods.NameOf(reading.Method ?? ""))
            is > 0
                and var own
            ? own
            : summary.MeasurementSdMm!.Value;
        var errorSdMm = double.Hypot(reading.SdMm ?? methodSdMm, summary.Gamma?.SurveySdMm ?? 0);
        var biasSdMm = target.Run?.BiasSd * reading.Flaw?.WallMm ?? 0;
        var distribution = new ReadingDistribution(wall, forecast.WallBelow(years), double.Hypot(errorSdMm, biasSdMm));
        var expectedMm = wall.Mean;
        if (target.Run is { IsSelective: true } run)
        {
            // The features that read shallower than the run's threshold are not there to be scored.
            distribution = distribution.GivenBelow(run.ListedBelowMm(reading.Flaw!.WallMm));
            expectedMm = distribution.Mean;
        }

        var percentile = distribution.ProbabilityBelow(reading.ThicknessMm);
        return new MethodForecast(expectedMm, distribution.Crps(reading.ThicknessMm), percentile);
    }

    private static CircuitFit Fit(CircuitEvidence evidence, string model, DateOnly day) =>
        model switch
        {
            Methods.Robust => RobustFit.Of(evidence).ToCircuitFit(),
            Methods.Gamma => GammaCircuit.Fit(new Screening(evidence)),
            _ => DlmCircuit.Beliefs(DlmFit.Of(new Screening(evidence)), day),
        };
}
