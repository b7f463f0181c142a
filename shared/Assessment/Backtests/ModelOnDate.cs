using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Assessment.Updating.DlmModel;
using RbiPlatform.Assessment.Updating.GammaModel;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Contracts.Validation;
using RbiPlatform.Models.Numerics;
using RbiPlatform.Models.Scoring;

namespace RbiPlatform.Assessment.Backtests;

/// <summary>A model as it stood on the eve of a day, with its parameters learned from nothing later.</summary>
internal sealed class ModelOnDate
{
    private readonly Dictionary<string, WallBelief?> beliefs;
    private readonly double readingSdMm;
    private readonly double surveySdMm;

    /// <exception cref="Contracts.RefusedException">The circuit cannot form this model.</exception>
    public ModelOnDate(CircuitHistory circuit, string model, DateOnly day)
    {
        var existing = circuit.Components.Where(c =>
            !(c.Details.Installed >= day) || c.Readings.Any(recorded => recorded.Reading.Date < day)
        );
        var posterior = Updater.Update(circuit with { Components = [.. existing] }, day.AddDays(-1), evidence =>
            model == Methods.Gamma ? GammaCircuit.Fit(evidence) : Correlated(evidence, day)
        );
        beliefs = posterior.Components.ToDictionary(component => component.Details.Id, component => component.Belief);
        readingSdMm = posterior.Summary.MeasurementSdMm!.Value;
        surveySdMm = posterior.Summary.Gamma?.SurveySdMm ?? 0;
    }

    public MethodForecast Forecast(Target target)
    {
        var forecast = beliefs[target.Component]!.Forecast();
        var reading = target.Reading;
        var years = Years.Between(forecast.Since, reading.Date);
        var wall = forecast.Wall(years);
        var distribution = new ReadingDistribution(
            wall,
            mm => forecast.FailureProbability(MinimumWall.Exactly(mm))(years),
            double.Hypot(reading.SdMm ?? readingSdMm, surveySdMm)
        );
        return new MethodForecast(
            wall.Mean,
            distribution.Crps(reading.ThicknessMm),
            distribution.ProbabilityBelow(reading.ThicknessMm)
        );
    }

    /// <summary>Without the diagnostics and the system risk, which no forecast needs.</summary>
    private static CircuitFit Correlated(CircuitEvidence evidence, DateOnly day)
    {
        var fit = DlmFit.Of(evidence);
        return new CircuitFit(
            new CircuitSummary(evidence.Id, Methods.Dlm) { MeasurementSdMm = fit.Model.Parameters.MeasurementSdMm },
            DlmCircuit.Components(fit, [day])
        );
    }
}
