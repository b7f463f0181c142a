using System.Text.Json.Serialization;

namespace RbiPlatform.Contracts.Plant;

/// <summary>A patch of metal loss, as an in-line tool or a pit gauge sized it.</summary>
/// <param name="WallMm">The sound wall around it.</param>
/// <param name="DepthMm">At its deepest.</param>
public sealed record Flaw(double WallMm, double DepthMm)
{
    /// <summary>Along the pipe.</summary>
    public double? LengthMm { get; init; }

    /// <summary>Around the pipe.</summary>
    public double? WidthMm { get; init; }

    /// <summary>From the start of the tool's run.</summary>
    public double? DistanceM { get; init; }

    /// <summary>The place around the pipe, in hours from the top: 6.5 is half past six.</summary>
    public double? Clock { get; init; }

    /// <summary>
    /// True where only the depth was measured. It is then taken off the last measured wall, if that is thinner.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool WallIsAssumed { get; init; }

    /// <summary>The wall under it.</summary>
    internal double LeftMm => Math.Round(WallMm - DepthMm, 6);
}
