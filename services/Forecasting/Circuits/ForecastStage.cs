using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.History.Results;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.Forecasting.Circuits;

internal sealed class ForecastStage(StageServices services)
    : FollowingStage<CircuitPosterior, CircuitForecast>(
        services,
        PublishedResults.Posteriors,
        PublishedResults.Forecasts
    )
{
    protected override CircuitForecast Compute(CircuitPosterior input, ModelVersion model) => model.Forecast(input);

    protected override CircuitForecast Failed(
        CircuitPosterior input,
        ModelVersion model,
        DateOnly asOf,
        string cause
    ) => model.FailedForecast(input, cause);

    protected override Task AnnounceAsync(
        string key,
        ResultVersion version,
        CircuitForecast? changed,
        CancellationToken cancellation
    ) =>
        Services.Bus.PublishInPagesAsync(
            changed?.Components.Select(wall => ComponentHeadline.Of(wall.Figures)),
            page => new RiskForecasted(key, version) { Components = page },
            cancellation
        );
}
