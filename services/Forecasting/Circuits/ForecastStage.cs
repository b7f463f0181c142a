using Microsoft.Extensions.Logging;
using Npgsql;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Messaging;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.Forecasting.Circuits;

internal sealed class ForecastStage(NpgsqlDataSource database, ILogger<ForecastStage> logger)
    : FollowingStage<CircuitPosterior, CircuitForecast>(
        database,
        logger,
        CircuitResults.Posteriors,
        CircuitResults.Forecasts
    )
{
    protected override CircuitForecast Compute(CircuitPosterior input, ResultVersion version) =>
        Forecaster.Forecast(input);

    protected override CircuitForecast Failed(CircuitPosterior input, ResultVersion version, string cause) =>
        Forecaster.Failed(input, cause);

    protected override Task AnnounceAsync(
        string key,
        ResultVersion version,
        Publisher bus,
        CancellationToken cancellation
    ) => bus.PublishAsync(new RiskForecasted(key, version), cancellation);
}
