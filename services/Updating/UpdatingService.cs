using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Updating;

/// <summary>Turns each circuit's history into a posterior, and raises surprises.</summary>
internal static class UpdatingService
{
    public static ServiceModule Module { get; } = new("updating", "updating", typeof(UpdatingService).Assembly);
}
