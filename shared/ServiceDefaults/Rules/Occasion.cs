using RbiPlatform.Contracts;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.ServiceDefaults.Rules;

/// <summary>All that a rule would otherwise take from the clock or from chance.</summary>
/// <param name="Today">In the plant's time zone.</param>
/// <param name="NewId">For whatever the command creates.</param>
internal sealed record Occasion(DateTimeOffset At, DateOnly Today, Guid NewId)
{
    public static Occasion Now(TimeProvider clock) => new(clock.Stamp("").At, clock.Today(), Guid.CreateVersion7());

    public Stamp Stamp(string by) => new(At, by);
}
