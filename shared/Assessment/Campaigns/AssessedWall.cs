using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Assessment.Campaigns;

/// <summary>A component in service, with all that the three stages say of it.</summary>
/// <param name="Wall">Null if it cannot be forecast.</param>
internal sealed record AssessedWall(
    ComponentPosterior Posterior,
    ComponentForecast Forecast,
    NextInspection Next,
    CircuitSettings Settings,
    IWallForecast? Wall,
    MinimumWall? Minimum
)
{
    public DatedForecast? Dated() => Wall is null ? null : new DatedForecast(Wall, Minimum);
}
