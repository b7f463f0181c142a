using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Forecasting;

/// <summary>Turns posteriors into walls, failure probabilities, remaining lives and risk.</summary>
internal static class ForecastingService
{
    public static ServiceModule Module { get; } =
        new("forecasting", "forecasting", typeof(ForecastingService).Assembly);
}
