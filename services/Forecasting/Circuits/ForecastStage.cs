using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.History.Results;
using RbiPlatform.ServiceDefaults.Messaging;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.Forecasting.Circuits;

internal sealed class ForecastStage(StageServices services)
    : FollowingStage<CircuitPosterior, CircuitForecast>(
        services,
        PublishedResults.Posteriors,
        PublishedResults.Forecasts
    )
{
    protected override CircuitForecast Compute(CircuitPosterior input, ModelVersion model, DateOnly asOf) =>
        model.Forecast(input);

    protected override CircuitForecast Failed(
        CircuitPosterior input,
        ModelVersion model,
        DateOnly asOf,
        string cause
    ) => model.FailedForecast(input, cause);

    protected override Task AnnounceAsync(
        string key,
        ResultVersion version,
        Publisher bus,
        CancellationToken cancellation
    ) => bus.PublishAsync(new RiskForecasted(key, version), cancellation);
}
